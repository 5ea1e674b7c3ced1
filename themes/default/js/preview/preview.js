// What the preview's scripts share. The server adds them to a page; no built site has them.
/* eslint-disable no-restricted-globals -- A preview is never opened from disk. */
window.teiStaticPreview = (() => {
  const facts = document.querySelector('meta[name="tei-static-preview"]').dataset;
  const holds = new Set();

  async function ask(address, options) {
    const response = await fetch(`/.preview/${address}`, options);
    const data = await response.json();
    if (!response.ok) throw Object.assign(new Error(data.error), { status: response.status, data });
    return data;
  }

  return {
    facts,

    get: (route, query = {}, signal = null) =>
      ask(`${route}?${new URLSearchParams(query)}`, { signal }),

    post: (route, value) => ask(route, {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-Preview-Token": facts.token },
      body: JSON.stringify(value),
    }),

    /** Keep the page from reloading until the function that this returns is called. */
    hold() {
      const release = () => {
        holds.delete(release);
        dispatchEvent(new Event("tei-static-released"));
      };
      holds.add(release);
      return release;
    },

    isHeld: () => holds.size > 0,

    /** Where the TEI element around a node stands in the sources. */
    sourceOf(node) {
      const element = (node instanceof Element ? node : node?.parentElement)?.closest("[data-source]");
      const found = element?.dataset.source.match(/^(.*):(\d+):(\d+)$/s);
      if (!found) return null;
      return { path: found[1], line: +found[2], nth: +found[3], name: element.dataset.origname };
    },
  };
})();
