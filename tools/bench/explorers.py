"""How long each live figure of the built site takes to answer its sliders, from end to end."""

import statistics
import sys

from playwright.sync_api import sync_playwright

from tools.build import build_site
from tools.site import NO_CHROMIUM, SITE, find_chromium, pages

# Reading a pixel back makes the browser finish painting.
_SWEEP = """async explorer => {
  const times = [];
  for (const slider of explorer.querySelectorAll("input")) {
    const start = slider.value;
    for (let i = 0; i <= 20; i++) {
      await new Promise(requestAnimationFrame);
      const before = performance.now();
      slider.value = Number(slider.min) + (i / 20) * (slider.max - slider.min);
      slider.dispatchEvent(new Event("input", {bubbles: true}));
      for (const canvas of explorer.querySelectorAll("canvas")) {
        canvas.getContext("2d").getImageData(0, 0, 1, 1);
      }
      times.push(performance.now() - before);
    }
    slider.value = start;
  }
  return times;
}"""


def time_the_explorers() -> None:
    chromium = find_chromium() or sys.exit(NO_CHROMIUM)
    if build_site():
        sys.exit(1)
    print(f"{'Redraw [ms]':40} median  slowest")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, timeout=0).new_page()
        for name in pages():
            page.goto((SITE / f"{name}.html").as_uri(), timeout=0)
            page.evaluate("window.MathJax?.startup?.promise")
            for explorer in page.locator(".explorer.live").all():
                explorer.scroll_into_view_if_needed(timeout=0)
                label = explorer.evaluate("explorer => explorer.closest('figure').id")
                if times := explorer.evaluate(_SWEEP):
                    print(f"{label:40} {statistics.median(times):6.0f} {max(times):8.0f}")


if __name__ == "__main__":
    time_the_explorers()
