"""Fails if slang reports anything in the Verilog files that are named."""

import sys

from pyslang import DiagnosticEngine
from pyslang.ast import Compilation
from pyslang.syntax import SyntaxTree

compilation = Compilation()
for path in sys.argv[1:]:
    compilation.addSyntaxTree(SyntaxTree.fromFile(path))
report = DiagnosticEngine.reportAll(compilation.sourceManager, compilation.getAllDiagnostics())
sys.exit(report or None)
