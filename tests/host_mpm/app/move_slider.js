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
  // Press Play, and tick its timer by hand until it pauses.
  let tick;
  window.setInterval = (action) => { tick = action; return 1; };
  const button = document.querySelector("button");
  button.click();
  const played = [slider.value];
  while (button.textContent === "Pause" && played.length < 99) {
    tick();
    played.push(slider.value);
  }
  document.title = `RESULT: ${steps.length} steps, ${different.size} different, ` +
    `${[...counts].join(" or ")} pictures each, times ${steps.map((step) => step.time).join("|")}` +
    `, played ${played.join("")}`;
});
