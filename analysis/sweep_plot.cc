#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/filter.hpp>

#include "analysis/sweep.h"

namespace problp {
namespace {

constexpr int kPanelWidth = 400;
constexpr int kHeight = 340;
constexpr double kLeft = 64;
constexpr double kRight = kPanelWidth - 16;
constexpr double kTop = 52;
constexpr double kBottom = kHeight - 44;
constexpr int kMostTicks = 8;

struct Series {
  const char* name;
  const char* colour;
  double (*value)(const SweepPoint&);
};

constexpr std::array kSeries = {
    Series{"proven bound", "#d55e00", [](const SweepPoint& p) { return p.bound; }},
    Series{"largest observed", "#0072b2", [](const SweepPoint& p) { return p.observed.largest; }},
    Series{"mean observed", "#009e73", [](const SweepPoint& p) { return p.observed.mean; }},
};

// A logarithmic axis has no place for 0 or infinity.
bool can_plot(double error) { return error > 0 && std::isfinite(error); }

struct Axis {
  int least;
  int most;
  double start;
  double end;

  [[nodiscard]] double at(double value) const {
    return start + (end - start) * (value - least) / std::max(most - least, 1);
  }
  [[nodiscard]] int tick() const { return 1 + std::max(most - least - 1, 0) / kMostTicks; }
};

Axis decades(std::span<const SweepPoint> points, double tolerance) {
  double least = tolerance;
  double most = tolerance;
  for (const SweepPoint& point : points) {
    for (const Series& series : kSeries) {
      if (!can_plot(series.value(point))) continue;
      least = std::min(least, series.value(point));
      most = std::max(most, series.value(point));
    }
  }
  return {static_cast<int>(std::floor(std::log10(least))),
          static_cast<int>(std::ceil(std::log10(most))), kBottom, kTop};
}

std::string label(double x, double y, std::string_view anchor, std::string_view text,
                  std::string_view colour = "#222") {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" fill="{}">{}</text>)"
                     "\n",
                     x, y, anchor, colour, text);
}

std::string grid(const Axis& x, const Axis& y) {
  std::string svg;
  std::string path;
  for (int decade = y.most; decade >= y.least; decade -= y.tick()) {
    path += fmt::format("M{} {:.1f}H{}", kLeft, y.at(decade), kRight);
    svg += label(kLeft - 6, y.at(decade) + 4, "end", fmt::format("1e{}", decade));
  }
  for (int bits = x.least; bits <= x.most; bits += x.tick()) {
    path += fmt::format("M{:.1f} {}V{}", x.at(bits), kTop, kBottom);
    svg += label(x.at(bits), kBottom + 16, "middle", std::to_string(bits));
  }
  return svg + fmt::format(R"(<path d="{}" stroke="#ddd"/>)"
                           "\n",
                           path);
}

std::string curve(std::span<const SweepPoint> points, const Series& series, const Axis& x,
                  const Axis& y) {
  std::string path;
  std::string dots;
  bool joined = false;
  for (const SweepPoint& point : points) {
    const double error = series.value(point);
    if (can_plot(error)) {
      const std::string place =
          fmt::format("{:.1f} {:.1f}", x.at(point.format.precision_bits), y.at(std::log10(error)));
      path += (joined ? "L" : "M") + place;
      dots += "M" + place + "h0";
    }
    joined = can_plot(error);
  }
  return fmt::format(
      R"(<g fill="none" stroke="{}" stroke-linecap="round"><path d="{}" stroke-width="1.5"/><path d="{}" stroke-width="4"/></g>)"
      "\n",
      series.colour, path, dots);
}

std::string panel(std::span<const SweepPoint> points, const Axis& y, Tolerance tolerance) {
  const System system = points.front().format.system;
  const Axis x{points.front().format.precision_bits, points.back().format.precision_bits, kLeft,
               kRight};
  std::string svg = grid(x, y);
  const double limit = y.at(std::log10(tolerance.limit));
  svg += fmt::format(R"(<path d="M{} {:.1f}H{}" stroke="#555" stroke-dasharray="5 4"/>)"
                     "\n",
                     kLeft, limit, kRight);
  svg += label(kRight - 4, limit - 5, "end", "tolerance", "#555");
  for (const Series& series : kSeries) svg += curve(points, series, x, y);
  svg += label(kLeft, kTop - 10, "start",
               fmt::format("{}: {} error", name_of(system), name_of(tolerance.kind)));
  return svg + label((kLeft + kRight) / 2, kHeight - 8, "middle",
                     system == System::floating ? "mantissa bits" : "fraction bits");
}

}  // namespace

std::string sweep_svg(std::span<const SweepPoint> points, Tolerance tolerance) {
  const Axis y = decades(points, tolerance.limit);
  std::string body;
  int width = 0;
  for (const System system : kSystems) {
    const auto own =
        points |
        ranges::views::filter([&](const SweepPoint& p) { return p.format.system == system; }) |
        ranges::to<std::vector>;
    if (own.empty()) continue;
    body +=
        fmt::format("<g transform=\"translate({})\">\n{}</g>\n", width, panel(own, y, tolerance));
    width += kPanelWidth;
  }
  double x = kLeft;
  for (const Series& series : kSeries) {
    body += label(x, 18, "start", series.name, series.colour);
    x += 110;
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif" font-size="12">
<title>Proven bound and observed error against precision</title>
<rect width="{0}" height="{1}" fill="#fff"/>
{2}</svg>
)",
      width, kHeight, body);
}

}  // namespace problp
