// Sets notes beside their markers where there is room. They stay where they are in the document.
(() => {
  const text = document.querySelector(".edition-text");
  const notes = [...(text?.querySelectorAll(":scope > .notes:not(.apparatus) > .edition-note") ?? [])];
  if (!notes.length) return;
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const NARROWEST = 13 * rem;
  const GAP = 0.6 * rem;
  // A longer footnote, or one that would be pushed further from its marker, stays at the foot.
  const LONGEST = 420;
  const FURTHEST = 14 * rem;

  function room() {
    const box = text.getBoundingClientRect();
    if (text.closest(".has-beside") && text.closest(".spread").querySelector(":scope > :not(.leaf)")?.offsetWidth) return 0;
    return getComputedStyle(text).direction === "rtl" ? box.left : document.documentElement.clientWidth - box.right;
  }

  function arrange() {
    for (const note of notes) note.classList.remove("in-margin");
    const space = room() - 3.5 * rem;
    if (space < NARROWEST || matchMedia("print").matches) return;
    text.style.setProperty("--margin-width", `${Math.min(space, 19 * rem)}px`);
    const placed = notes
      .map((note) => [note, document.getElementById(`${note.id}-call`)])
      .filter(([note, marker]) => marker?.offsetParent && !note.querySelector("table, img, svg")
        && (note.classList.contains("note-margin") || note.textContent.replace(/\s+/g, " ").length <= LONGEST));
    for (const [note] of placed) note.classList.add("in-margin");
    // All is measured before anything is moved, so that the page is laid out once.
    const origin = text.getBoundingClientRect().top;
    const measures = placed.map(([note, marker]) => [note, marker.getBoundingClientRect().top - origin, note.offsetHeight]);
    let free = 0;
    for (const [note, wanted, height] of measures) {
      if (free - wanted > FURTHEST) {
        note.classList.remove("in-margin");
      } else {
        note.style.setProperty("--top", `${Math.max(wanted, free)}px`);
        free = Math.max(wanted, free) + height + GAP;
      }
    }
    text.style.minHeight = `${free}px`;
  }

  let frame;
  const later = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => {
      text.style.minHeight = "";
      arrange();
    });
  };
  arrange();
  addEventListener("resize", later);
  text.addEventListener("load", later, true);
  document.fonts.ready.then(later);
  const observer = new MutationObserver(later);
  observer.observe(document.documentElement, { attributes: true });
  observer.observe(document.body, { attributes: true });
})();
