// "Cite this" for the page or any passage of it, and the link that appears beside a passage.
(() => {
  const plain = document.querySelector("details.cite");
  if (!plain) return;
  const { t } = teiStatic;
  const PASSAGES = ":is(.edition-text :is(tei-p, tei-ab, tei-l, tei-line, tei-entry, tei-entryfree, tei-item), .witness-apparatus > p, .apparatus > *)[id]";
  const OPENING = 48;
  const words = plain.querySelector(".cite-text");
  const [place, link] = [".cite-place", ".cite-url"].map((selector) => words.querySelector(selector));
  const ownPlace = place.textContent;
  const address = link.textContent || location.href.replace(/[?#].*/, "");
  const addressOf = (id) => address + (id ? `#${encodeURIComponent(id)}` : "");

  const element = (name, properties, ...children) => {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  };
  const button = (label, onclick, className = "button") => element("button", { type: "button", className, onclick }, label);

  /** Only the source's own number is worth citing. */
  function numberOf(passage) {
    const number = passage?.getAttribute("n");
    if (!number) return "";
    return passage.matches("tei-l, tei-line") ? t("line {number}", { number }) : t("no. {number}", { number });
  }

  function itemFor(id) {
    const item = JSON.parse(plain.dataset.csl);
    const now = new Date();
    const note = [plain.dataset.page ? "" : ownPlace.slice(0, -2), numberOf(document.getElementById(id))];
    return {
      ...item,
      page: item.page ?? plain.dataset.page,
      note: note.filter(Boolean).join(", ") || undefined,
      URL: addressOf(id),
      accessed: { "date-parts": [[now.getFullYear(), now.getMonth() + 1, now.getDate()]] },
    };
  }

  function makeDialog({ key, all }) {
    const passages = element("select", { onchange: () => show() });
    const choice = element("label", {}, t("Passage"), passages);
    const shown = element("div", { className: "cite-shown" });
    const status = element("span", { role: "status" });
    const download = element("a", { className: "button" }, t("Download"));
    const formats = [{ name: t("Text") }, ...all];
    let format = formats.find(({ name }) => name === teiStatic.recall("citation")) ?? formats[0];
    const tabs = formats.map((each) => button(each.name, () => {
      format = each;
      teiStatic.remember("citation", each.name);
      show();
    }));

    function show() {
      const id = passages.value;
      const number = numberOf(document.getElementById(id));
      place.textContent = number ? `${[ownPlace.slice(0, -2), number].filter(Boolean).join(", ")}. ` : ownPlace;
      link.textContent = addressOf(id);
      status.textContent = "";
      tabs.forEach((tab, at) => tab.setAttribute("aria-pressed", formats[at] === format));
      download.hidden = !format.write;
      if (!format.write) return shown.replaceChildren(words);
      const item = itemFor(id);
      const record = format.write(item);
      shown.replaceChildren(element("pre", { dir: "ltr" }, record));
      download.href = `data:${format.type};charset=utf-8,${encodeURIComponent(record)}`;
      download.download = `${key(item)}.${format.suffix}`;
    }

    async function copy(text, fallback) {
      try {
        await navigator.clipboard.writeText(text);
        status.textContent = t("Copied.");
      } catch {
        // A page that came over plain HTTP has no clipboard.
        getSelection().selectAllChildren(fallback.isConnected ? fallback : shown);
        status.textContent = t("Selected: copy it with your keyboard or menu.");
      }
    }

    const dialog = element("dialog", { className: "cite-dialog", ariaLabel: t("Cite this") }, element(
      "div",
      {},
      element("header", {}, element("h2", {}, t("Cite this")), button(t("Close"), () => dialog.close())),
      choice,
      element("div", { className: "cite-row", role: "group", ariaLabel: t("Format") }, ...tabs),
      shown,
      element(
        "div",
        { className: "cite-row" },
        button(t("Copy"), () => copy(shown.textContent, shown)),
        button(t("Copy the link"), () => copy(link.textContent, link)),
        download,
        status,
      ),
    ));
    dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
    document.body.append(dialog);

    return (chosen) => {
      const options = [...document.querySelectorAll(PASSAGES)].filter((each) => each.getClientRects().length).map((each) => {
        const text = each.innerText.replace(/\s+/g, " ").trim();
        const opening = text.length > OPENING ? `${text.slice(0, OPENING)}…` : text;
        return new Option([numberOf(each), opening].filter(Boolean).join(": ") || each.id, each.id, false, each === chosen);
      });
      passages.replaceChildren(new Option(t("The whole page"), ""), ...options);
      choice.hidden = !options.length;
      show();
      dialog.showModal();
    };
  }

  let showDialog;
  async function cite(passage = document.querySelector(":target")) {
    await teiStatic.load("assets/js/publishing/formats.js");
    showDialog ??= makeDialog(teiStatic.citationFormats);
    showDialog(passage);
  }

  plain.hidden = true;
  plain.after(button(t("Cite this"), () => cite(), "cite-opener"));
  if (!document.querySelector(".edition-text")) return;
  document.querySelector(".toolbar > .tools:first-child")?.append(button(t("Cite"), () => cite(), "tool"));

  // One link follows the pointer. The keyboard reaches the same passages through the dialog's list.
  let pointed;
  const mark = element("a", { className: "permalink", hidden: true, tabIndex: -1, ariaHidden: "true", title: t("Cite this passage") }, "¶");
  document.body.append(mark);
  mark.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const { scrollX, scrollY } = window;
    location.replace(mark.href);
    scrollTo(scrollX, scrollY);
    cite(pointed);
  });
  addEventListener("resize", () => { mark.hidden = true; });
  document.addEventListener("pointerover", ({ target }) => {
    const passage = target.closest?.(PASSAGES);
    if (!passage || passage.closest("dialog")) return;
    pointed = passage;
    mark.href = `#${encodeURIComponent(passage.id)}`;
    mark.hidden = false;
    const column = (passage.closest(".in-margin, .edition-text") ?? passage).getBoundingClientRect();
    const width = mark.offsetWidth;
    const left = getComputedStyle(passage).direction === "rtl" ? column.right : column.left - width;
    const within = Math.max(0, Math.min(left, document.documentElement.clientWidth - width));
    mark.style.left = `${within + scrollX}px`;
    mark.style.top = `${passage.getBoundingClientRect().top + scrollY}px`;
  });
})();
