/** Runs in the page: how many of a chart's pixels have one of the style sheet's colours. */
export function countPixels([chart, name]) {
  const hex = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  let count = 0;
  for (const canvas of document.querySelectorAll(`#${chart} canvas`)) {
    if (canvas.width === 0 || canvas.height === 0) continue;
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    for (let i = 0; i < data.length; i += 4)
      count += Number(wanted.every((value, k) => data[i + k] === value));
  }
  return count;
}
