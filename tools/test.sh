#!/bin/bash
# Installs what is missing, then runs every test that needs no outside data.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
cd "$ROOT"

tools/setup.sh test
suite bazel_tests //...
summarize
