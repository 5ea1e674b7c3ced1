// The editor of `serve --edit`. It stands in the text's place, so that the image stays beside it.
(() => {
  const { markup, make, sheet: makeSheet, inspector: makeInspector } = window.teiStaticEditing;
  const STAYS_OPEN = "tei-static:editing";
  const toggle = document.querySelector("[data-edit]"), text = document.querySelector(".edition-text");
  if (!toggle || !text) return;

  const stretch = JSON.parse(toggle.dataset.edit), [path] = stretch;
  const ask = (what, more) => window.teiStaticPreview.post(`editing/${what}`, { stretch, ...more });
  const LABELS = new Map([
    ["persName", teiStatic.t("Person")], ["placeName", teiStatic.t("Place")], ["orgName", teiStatic.t("Organisation")],
    ["date", teiStatic.t("Date")], ["unclear", teiStatic.t("Unclear")],
  ]);
  let source = null, xml = "", tokens = [], selection = null, chosen, release, entities, isBusy = false;
  let past = [], future = [];

  const isChanged = () => Boolean(source) && xml !== source.opened.text;
  const button = (label, onclick, more = {}) => make("button", { type: "button", className: "button", onclick, ...more }, label);
  const tagFor = (element) => source.tags.find((tag) => (
    tag.element.split(":").pop() === markup.localName(element)
    && Object.entries(tag.attributes).every(([name, value]) => !value || markup.attribute(element, name) === value)
  ));

  const sheet = makeSheet({
    tagFor,
    onType(range, typed) {
      const splices = markup.type(tokens, range.start, range.end, typed);
      change(splices, splices[0].start + splices[0].text.length);
    },
    onMove(range, element) {
      selection = range;
      if (element !== chosen) choose(element);
      document.dispatchEvent(new CustomEvent("facsimile:hits", { detail: { zones: sheet.zonesAt(range.start) } }));
    },
    onHistory(forward) {
      const [from, to] = forward ? [future, past] : [past, future], state = from.pop();
      if (!state) return;
      to.push({ xml, caret: selection?.start ?? 0 });
      show(state.xml);
      sheet.placeCaret(state.caret);
    },
  });
  const inspector = makeInspector({
    kindOf: (element) => tagFor(element)?.kind ?? (Object.hasOwn(source.kinds, markup.localName(element)) && source.kinds[markup.localName(element)]),
    entities: () => (entities ??= ask("entities").catch(() => [])),
    textOf: (element) => markup.characters(tokens, element.end, element.close?.start ?? element.end).map((part) => part.shown).join("").slice(0, 80),
    onChoose: choose,
    onChange(splicesFor, { quietly, removes } = {}) {
      const { start } = chosen;
      change(splicesFor(chosen), removes ? start : null);
      if (!removes) choose(tokens.find((token) => token.start === start), quietly);
    },
  });
  const raw = make("textarea", {
    className: "editor-raw", hidden: true, spellcheck: false, dir: "ltr", "aria-label": teiStatic.t("The XML of this page"),
    oninput: () => { xml = raw.value; update(); },
  });
  const tagBar = make("div", { className: "editor-tags", role: "group", "aria-label": teiStatic.t("Tag the selected words") });
  const elements = make("datalist", { id: "editor-elements" });
  const status = make("div", { className: "editor-status", role: "status" });
  const rawButton = button("XML", () => showRaw(raw.hidden), { "aria-pressed": "false" });
  const undoButton = button(teiStatic.t("Undo the last save"), undoSave);
  const saveButton = button(teiStatic.t("Save"), save, { className: "button primary" });
  const place = make("span", { className: "editor-place faint" });
  const editor = make("div", { className: "editor", hidden: true },
    make("div", { className: "editor-top" },
      make("div", { className: "editor-actions" }, place, rawButton, undoButton, saveButton), tagBar, status),
    sheet.node, raw, inspector.node, elements);
  Object.assign(sheet.node, { lang: text.lang, dir: text.dir });
  text.before(editor);

  function update() {
    saveButton.disabled = isBusy || !isChanged();
    undoButton.disabled = isBusy || !source?.canUndo || isChanged();
  }

  function say(message, isProblem, ...more) {
    status.classList.toggle("is-problem", Boolean(isProblem));
    status.replaceChildren(...(message ? [make("p", {}, message)] : []), ...more);
  }

  function show(now) {
    xml = now;
    tokens = markup.parse(xml);
    selection = chosen = undefined;
    sheet.draw(tokens);
    if (raw.value !== xml) raw.value = xml;
    update();
  }

  function choose(element, quietly) {
    chosen = element;
    sheet.choose(element);
    if (!quietly) inspector.show(element);
  }

  function change(splices, caret) {
    past.push({ xml, caret: selection?.start ?? 0 });
    future = [];
    show(markup.apply(xml, splices));
    say();
    if (caret === null) return;
    sheet.node.focus({ preventScroll: true });
    sheet.placeCaret(caret);
    choose(sheet.elementAt(caret));
  }

  /** The bars above and below the text must not hide what is being worked on. */
  function keepInSight(target) {
    const box = target?.getClientRects()[0];
    if (!box) return;
    const ceiling = editor.firstChild.getBoundingClientRect().bottom + box.height;
    const floor = inspector.node.getBoundingClientRect().top - box.height;
    scrollBy({ top: Math.max(0, box.bottom - floor) || Math.min(0, box.top - ceiling), behavior: "instant" });
  }

  function tagSelection(tag) {
    const { start, end } = (document.activeElement === sheet.node && sheet.selected()) || selection || {};
    if (!markup.characters(tokens, start, end).some((part) => part.shown.trim())) {
      say(teiStatic.t("Select some words first."), true);
      return;
    }
    const range = markup.enclosing(tokens, start, end);
    if (!range) {
      say(teiStatic.t("The new tag would cross another. Select all of that one, or none of it."), true);
      return;
    }
    const splices = markup.wrap(range, (tag.element.includes(":") ? "" : source.prefix) + tag.element, tag.attributes);
    change(splices, null);
    choose(tokens.find((token) => token.start === range.start));
    inspector.show.focus("name");
    inspector.show.focus("search");
    for (const [name, value] of Object.entries(tag.attributes)) if (!value) inspector.show.focus(`@${name}`);
  }

  function showRaw(wanted, line) {
    const offset = line ? xml.split("\n", line - 1).join("\n").length + Number(line > 1) : selection?.start ?? 0;
    if (wanted && raw.hidden) past.push({ xml, caret: offset });
    if (!wanted) {
      show(xml);
      choose();
    }
    raw.hidden = !wanted;
    sheet.node.hidden = tagBar.hidden = inspector.node.hidden = wanted;
    rawButton.setAttribute("aria-pressed", wanted);
    if (!wanted) return;
    raw.setSelectionRange(offset, line ? `${xml}\n`.indexOf("\n", offset) : offset);
    raw.focus();
  }

  function take(answer) {
    source = { ...source, ...answer };
    place.textContent = `${path}:${source.opened.line}`;
    show(source.opened.text);
    choose();
  }

  /** Talk to the server. The text stays as it is if the server refuses, and while it thinks. */
  async function attempt(refusal, work) {
    const lock = (locked) => {
      isBusy = raw.readOnly = sheet.node.inert = tagBar.inert = inspector.node.inert = locked;
      update();
    };
    lock(true);
    try {
      await work();
    } catch (failure) {
      explain(refusal, failure);
    } finally {
      lock(false);
    }
  }

  function explain(refusal, failure) {
    if (failure.status === 409) {
      const load = button(teiStatic.t("Drop my changes and load the page from disk"), open);
      say(`${refusal} ${teiStatic.t("{path} was changed on disk meanwhile.", { path })}`, true, load);
      return;
    }
    const reasons = failure.data?.reasons ?? [{ message: failure.status ? failure.message : teiStatic.t("The preview does not answer.") }];
    say(refusal, true, make("ul", {}, ...reasons.slice(0, 5).map((reason) => {
      const line = source && reason.path === path ? reason.line - source.opened.line + 1 : 0;
      const label = [reason.path, reason.line].filter(Boolean).join(":");
      const isHere = line > 0 && line <= xml.split("\n").length;
      return make("li", {}, isHere ? button(label, () => showRaw(true, line), { className: "tool" }) : label, ` ${reason.message}`);
    })));
  }

  function save() {
    if (editor.contains(document.activeElement)) document.activeElement.dispatchEvent(new Event("change"));
    if (isBusy || !isChanged()) return;
    const focused = document.activeElement, caret = selection?.start ?? 0;
    say(teiStatic.t("Checking…"));
    attempt(teiStatic.t("Not saved."), async () => {
      take(await ask("save", { opened: source.opened, text: xml }));
      say(teiStatic.t("Saved in {path}.", { path }));
    }).then(() => {
      if (raw.hidden && focused === sheet.node) sheet.placeCaret(caret);
      (raw.hidden ? sheet.node : raw).focus({ preventScroll: true });
    });
  }

  function undoSave() {
    attempt(teiStatic.t("Not undone."), async () => {
      take(await ask("undo"));
      say(teiStatic.t("The last save in {path} is undone.", { path }));
    });
  }

  function setOpen(isOpen) {
    editor.hidden = !isOpen;
    text.hidden = isOpen;
    toggle.setAttribute("aria-pressed", isOpen);
    document.body.classList.toggle("is-editing", isOpen);
    sessionStorage.setItem(STAYS_OPEN, isOpen ? "yes" : "");
  }

  function open() {
    release ??= window.teiStaticPreview.hold();
    setOpen(true);
    return attempt(teiStatic.t("This page cannot be edited here."), async () => {
      take(await ask("source"));
      [past, future, entities] = [[], [], undefined];
      say();
      elements.replaceChildren(...[...new Set(source.tags.map((tag) => tag.element))].map((value) => make("option", { value })));
      tagBar.replaceChildren(...source.tags.map((tag) => {
        const label = tag.label ?? LABELS.get(tag.element) ?? [tag.element, ...Object.values(tag.attributes)].join(" ").trim();
        const made = button(label, () => tagSelection(tag), { onmousedown: (event) => event.preventDefault() });
        made.style.setProperty("--tag", tag.colour);
        return made;
      }));
    });
  }

  function close() {
    if (isChanged() && !confirm(teiStatic.t("Drop the changes that you have not saved?"))) return;
    source = null;
    setOpen(false);
    document.dispatchEvent(new CustomEvent("facsimile:hits", { detail: {} }));
    release();
    release = undefined;
  }

  toggle.disabled = false;
  toggle.addEventListener("click", () => (editor.hidden ? open() : close()));
  sheet.node.addEventListener("keyup", () => {
    if (getSelection().type === "Caret") keepInSight(getSelection().getRangeAt(0));
  });
  new ResizeObserver(() => {
    if (inspector.node.contains(document.activeElement)) keepInSight(sheet.node.querySelector("span.is-chosen"));
  }).observe(inspector.node);
  editor.addEventListener("input", () => { saveButton.disabled = isBusy; }, { capture: true });
  editor.addEventListener("keydown", (event) => {
    event.stopPropagation(); // The reader's keys would turn the page.
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s") {
      event.preventDefault();
      save();
    }
  });
  addEventListener("beforeunload", (event) => { if (isChanged()) event.preventDefault(); });
  const address = new URL(location.href), isAskedFor = address.searchParams.has("edit");
  address.searchParams.delete("edit");
  if (isAskedFor) history.replaceState(history.state, "", address);
  if (isAskedFor || sessionStorage.getItem(STAYS_OPEN)) open();
})();
