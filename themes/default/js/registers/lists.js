// What the lists that can be filtered share.
(() => {
  "use strict";

  const AT_ONCE = 100;

  /** An element with its properties and children. Strings become text, never markup. */
  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children.filter(Boolean));
    return element;
  }

  function fold(text) {
    return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");
  }

  /** A test for folded text: it must hold every word of the query. */
  function matcher(query) {
    const words = fold(query).split(/[\s,]+/).filter(Boolean);
    return (text) => words.every((word) => text.includes(word));
  }

  /** Show rows in a list, a hundred at a time. */
  function show(body, className, rows, line) {
    const list = make("ul", { className });
    const more = make("button", { type: "button", className: "button" }, teiStatic.t("Show more"));
    const grow = () => {
      const count = list.children.length;
      list.append(...rows.slice(count, count + AT_ONCE).map(line));
      more.hidden = list.children.length === rows.length;
      if (count) list.children[count].querySelector("a").focus();
    };
    more.addEventListener("click", grow);
    grow();
    body.replaceChildren(list, more);
  }

  teiStatic.lists = { make, fold, matcher, show };
})();
