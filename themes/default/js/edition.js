// What every page needs before it is painted, and what all other scripts share.
window.teiStatic = (() => {
  const html = document.documentElement;
  const root = new URL(".", new URL(html.dataset.root, location.href)).href;
  const loading = new Map();

  const shared = {
    root,
    strings: {},

    /** Run a script of the site, once. Data comes this way too, since it works from disk. */
    load(url) {
      if (!loading.has(url)) {
        loading.set(url, new Promise((resolve, reject) => {
          const script = Object.assign(document.createElement("script"), { src: root + url });
          script.onload = resolve;
          script.onerror = () => {
            loading.delete(url);
            reject(new Error(`${url} could not be loaded`));
          };
          document.head.append(script);
        }));
      }
      return loading.get(url);
    },

    /** Interface text in the site's language, with each {name} filled in. */
    t(text, values = {}) {
      const translated = Object.hasOwn(shared.strings, text) ? shared.strings[text] : text;
      return translated.replace(/\{(\w+)\}/g, (slot, name) => values[name] ?? slot);
    },

    remember(key, value) {
      try {
        localStorage.setItem(`tei-static:${root}:${key}`, JSON.stringify(value));
      } catch {
        // The browser forbids storage, so the choice lasts for this page.
      }
    },

    recall(key) {
      try {
        return JSON.parse(localStorage.getItem(`tei-static:${root}:${key}`));
      } catch {
        return null;
      }
    },

    /** Page views and reading views each remember their own switches. */
    switchesKey: html.dataset.kind === "page" ? "switches:page" : "switches:reading",
  };

  html.classList.add("has-script");
  html.dataset.show = shared.recall(shared.switchesKey) ?? html.dataset.show;

  // In a frame of another site, the links between views stay without the site's own frame.
  if (new URLSearchParams(location.search).has("embed")) {
    html.classList.add("embedded");
    addEventListener("click", (event) => {
      const link = event.target.closest?.("a[href]");
      if (link instanceof HTMLAnchorElement && link.href.startsWith(root) && link.pathname.endsWith(".html")) {
        const url = new URL(link.href);
        if (!url.searchParams.has("embed")) url.search += `${url.search ? "&" : "?"}embed`;
        link.href = url.href;
      }
    }, true);
  }

  const closeDrops = (except) => {
    for (const drop of document.querySelectorAll("details.drop[open]")) {
      if (!drop.contains(except)) drop.open = false;
    }
  };
  addEventListener("click", (event) => {
    closeDrops(event.target);
    const button = event.target.closest?.(".menu-button");
    button?.setAttribute("aria-expanded", button.getAttribute("aria-expanded") === "false");
  });
  // An open menu would cover what the Tab key goes on to.
  addEventListener("focusin", (event) => closeDrops(event.target));
  addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.target.closest?.("details.drop[open]")?.querySelector("summary").focus();
    closeDrops(null);
  });

  return shared;
})();
