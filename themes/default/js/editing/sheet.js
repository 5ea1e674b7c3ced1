// The page as text that can be typed in. The browser changes nothing itself: each key becomes a
// splice of the XML, and the sheet is drawn again from that.
window.teiStaticEditing.sheet = ({ tagFor, onType, onMove, onHistory }) => {
  const { markup, make } = window.teiStaticEditing;
  const BLOCKS = new Set(`ab addrLine argument back body byline castItem closer dateline div div1 div2
    div3 div4 div5 div6 div7 docImprint docTitle epigraph figure front fw head item l lg line list
    opener p postscript row salute signed sp speaker surface table titlePage titlePart trailer u
    zone`.split(/\s+/));
  const node = make("div", {
    className: "editor-sheet", contentEditable: "true", spellcheck: true, role: "textbox",
    "aria-multiline": "true", "aria-label": teiStatic.t("The text of this page"),
  });
  const tokenOf = new WeakMap(), nodeOf = new Map();
  let tokens = [], composing = null;

  const isBlock = (token) => Boolean(token?.name) && BLOCKS.has(markup.localName(token));
  const isLineBreak = (token) => token?.kind === "empty" && markup.localName(token) === "lb";
  const isPageBreak = (token) => token?.kind === "empty" && /^(pb|cb)$/.test(markup.localName(token));

  function chip(token, label) {
    return make("span", { className: "editor-chip", contentEditable: "false", title: token.shown, "data-label": label });
  }

  function draw(parsed) {
    tokens = parsed;
    nodeOf.clear();
    const top = document.createDocumentFragment();
    let lineIsEmpty = true;
    tokens.forEach((token, at) => {
      const holder = nodeOf.get(token.parent) ?? top;
      let made;
      if (markup.isCharacters(token)) {
        const next = tokens[at + 1];
        const endsLine = !next || isBlock(next) || isLineBreak(next) || isPageBreak(next);
        if (token.kind === "space" && (lineIsEmpty || endsLine)) return;
        made = document.createTextNode(token.shown);
        lineIsEmpty = false;
      } else if (token.kind === "open") {
        made = make(isBlock(token) ? "div" : "span", { "data-name": markup.localName(token) });
        made.dataset.rend = markup.attribute(token, "rend") ?? "";
        const tag = tagFor(token);
        if (tag) {
          made.className = "editor-tagged";
          made.style.setProperty("--tag", tag.colour);
        }
      } else if (token.kind === "empty") {
        if ((isLineBreak(token) || isPageBreak(token)) && !lineIsEmpty) holder.append(make("br"));
        if (isLineBreak(token) || isPageBreak(token)) lineIsEmpty = true;
        const label = [markup.localName(token), markup.attribute(token, "n")].join(" ").trim();
        made = chip(token, isLineBreak(token) ? "↵" : label);
        made.classList.toggle("is-line-break", isLineBreak(token));
      } else if (token.kind === "other") {
        made = chip(token, token.shown.startsWith("<![") ? "CDATA" : `${token.shown.slice(0, 2)}…>`);
      } else if (!token.element && isBlock(token) && !lineIsEmpty) holder.append(make("br"));
      if (isBlock(token)) lineIsEmpty = true;
      if (!made) return;
      holder.append(made);
      tokenOf.set(made, token);
      nodeOf.set(token, made);
    });
    node.replaceChildren(top);
  }

  /** Where a point of the DOM lies in the XML. */
  function offsetOf(container, offset) {
    const token = tokenOf.get(container);
    if (container.nodeType === Node.TEXT_NODE && token) {
      if (token.kind === "text") return Math.min(token.end, token.start + offset);
      return offset ? token.end : token.start;
    }
    for (let before = container.childNodes[offset - 1]; before; before = before.previousSibling) {
      const earlier = tokenOf.get(before);
      if (earlier) return (earlier.close ?? earlier).end;
    }
    return token?.end ?? 0;
  }

  const rangeOf = (range) => ({
    start: offsetOf(range.startContainer, range.startOffset),
    end: offsetOf(range.endContainer, range.endOffset),
  });

  function selected() {
    const selection = getSelection(), range = selection.rangeCount && selection.getRangeAt(0);
    return range && node.contains(range.commonAncestorContainer) ? rangeOf(range) : null;
  }

  function placeCaret(offset) {
    const drawn = tokens.filter((token) => nodeOf.has(token));
    const text = drawn.find((token) => markup.isCharacters(token) && token.start <= offset && offset <= token.end);
    if (text) {
      const within = text.kind === "text" ? offset - text.start : Number(offset > text.start) * text.shown.length;
      getSelection().collapse(nodeOf.get(text), within);
      return;
    }
    const before = tokens.findLast((token) => token.end <= offset && nodeOf.has(token.element ?? token));
    const made = nodeOf.get(before?.element ?? before);
    if (!made || before.kind === "open") getSelection().collapse(made ?? node, 0);
    else getSelection().collapse(made.parentNode, [...made.parentNode.childNodes].indexOf(made) + 1);
  }

  /** The innermost element that a position lies in. */
  const elementAt = (offset) => tokens.findLast((token) => (
    token.kind === "open" && token.end <= offset && offset <= (token.close?.start ?? Infinity)
  ));

  /** The zones of the word, or else of the line, in which a position lies. */
  function zonesAt(offset) {
    const holder = elementAt(offset), own = holder && !isBlock(holder) && markup.attribute(holder, "facs");
    const line = tokens.findLast((token) => token.end <= offset && (isLineBreak(token) || (token.kind === "open" && isBlock(token))));
    const pointers = own || (line && markup.attribute(line, "facs")) || "";
    return pointers.split(/\s+/).map((pointer) => pointer.replace(/^#/, ""));
  }

  function choose(element) {
    node.querySelector(".is-chosen")?.classList.remove("is-chosen");
    nodeOf.get(element)?.classList.add("is-chosen");
  }

  node.addEventListener("beforeinput", (event) => {
    if (composing || !event.cancelable) return;
    event.preventDefault();
    const kind = event.inputType, [target] = event.getTargetRanges();
    const range = target ? rangeOf(target) : selected();
    if (kind.startsWith("history")) onHistory(kind === "historyRedo");
    else if (!range || /Drag|Drop/.test(kind)) return;
    else if (kind.startsWith("delete")) onType(range, "");
    else if (/^insert(Text|ReplacementText|FromPaste|FromYank)$/.test(kind)) {
      onType(range, (event.data ?? event.dataTransfer.getData("text/plain")).replace(/[\r\n]+/g, " "));
    }
  });
  // Accents typed with dead keys, and all Chinese and Japanese, cannot be held back as they come.
  node.addEventListener("compositionstart", () => { composing = selected(); });
  node.addEventListener("compositionend", (event) => {
    const range = composing;
    composing = null;
    if (range) onType(range, event.data);
  });
  node.addEventListener("keydown", (event) => {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    onHistory(key === "y" || event.shiftKey);
  });
  node.addEventListener("mousedown", (event) => {
    const token = tokenOf.get(event.target);
    if (token?.kind !== "empty") return;
    event.preventDefault();
    onMove({ start: token.end, end: token.end }, token);
  });
  document.addEventListener("selectionchange", () => {
    const range = !composing && document.activeElement === node && selected();
    if (range) onMove(range, elementAt(range.start + Number(range.end > range.start)));
  });

  return { node, draw, selected, placeCaret, elementAt, zonesAt, choose };
};
