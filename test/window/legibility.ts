/** Runs in the page. What an audience could not read or see in Present, where no text may be under `least` pixels. */
export function faultsOfPresent(least) {
  const faults = [];
  const all = (selector) => [...document.querySelectorAll(selector)];
  const holds = (outer, inner) =>
    inner.left >= outer.left - 1 &&
    inner.right <= outer.right + 1 &&
    inner.top >= outer.top - 1 &&
    inner.bottom <= outer.bottom + 1;

  const scaleOf = (element) => {
    if (!element) return 1;
    const smaller = ({ a, b, c, d }) => Math.min(Math.hypot(a, b), Math.hypot(c, d));
    if (element instanceof SVGGraphicsElement) return smaller(element.getScreenCTM());
    const { transform, scale, zoom } = getComputedStyle(element);
    return smaller(new DOMMatrix(transform)) * (parseFloat(scale) || 1) * Number(zoom) * scaleOf(element.parentElement);
  };
  let measured = 0;
  const measure = (element, text) => {
    const size = parseFloat(getComputedStyle(element).fontSize) * scaleOf(element);
    measured++;
    if (!(size >= least - 0.01)) faults.push(`“${text}” is ${size.toFixed(1)} px`);
  };
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const { data, parentElement } = walker.currentNode;
    range.selectNodeContents(walker.currentNode);
    const box = range.getBoundingClientRect();
    if (!data.trim() || box.width === 0) continue;
    measure(parentElement, data);
    const frame = parentElement.closest('.graph-state, .tile figcaption, .big-caption');
    if (frame && !parentElement.closest('.loop') && !holds(frame.getBoundingClientRect(), box))
      faults.push(`“${data}” leaves its box`);
  }
  for (const select of all('select')) measure(select, select.selectedOptions[0].text);
  if (measured < 20) faults.push(`only ${measured} texts were found`);

  for (const element of all('.presenter :is(h1, .tile .clip, .lane-names .clip)'))
    if (element.scrollWidth > element.clientWidth) faults.push(`“${element.textContent}” is cut short`);
  const screen = new DOMRect(0, 0, innerWidth, innerHeight);
  const parts = ['.tile', '.chart', '.big-caption'].flatMap((selector) => {
    if (all(selector).length === 0) faults.push(`there is no ${selector}`);
    return all(selector).map((element) => [selector, element.getBoundingClientRect()]);
  });
  for (const [selector, box] of parts) {
    if (!holds(screen, box) || box.height < 4 * least) faults.push(`${selector} is not all in sight`);
    const covers = ([, other]) =>
      other !== box &&
      Math.min(box.right, other.right) - Math.max(box.left, other.left) > 1 &&
      Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > 1;
    if (parts.some(covers)) faults.push(`${selector} is covered`);
  }
  const [chart, tiles] = [document.querySelector('.chart'), document.querySelector('.tiles')];
  for (const state of all('.graph-state'))
    if (!holds(tiles.getBoundingClientRect(), state.getBoundingClientRect()))
      faults.push(`${state.textContent} is out of sight`);
  if (chart.scrollWidth > chart.clientWidth + 1) faults.push('the chart scrolls sideways');
  return faults;
}
