// Appended to a report: moves its slider through every step, and says in the title what was seen.
window.addEventListener("load", () => {
  const slider = document.querySelector("input[type=range]");
  const visible = () => [...document.images].filter((image) => image.offsetWidth && image.naturalWidth);
  const steps = [];
  for (let value = Number(slider.min); value <= Number(slider.max); value++) {
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    steps.push({ images: visible(), time: slider.parentElement.innerText.match(/[\d.]+ µ?s/)[0] });
  }
  const changing = steps.map((step) =>
    step.images.filter((image) => steps.some((other) => !other.images.includes(image))));
  const different = new Set(changing.map((images) => images.map((image) => image.src).join()));
  const counts = new Set(changing.map((images) => images.length));
  document.title = `RESULT: ${steps.length} steps, ${different.size} different, ` +
    `${[...counts].join(" or ")} pictures each, times ${steps.map((step) => step.time).join("|")}`;
});
