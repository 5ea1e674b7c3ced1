// On a page to which a hit led: load what lights its words.
(async () => {
  "use strict";
  if (!new URLSearchParams(location.search).has("lit")) return;
  const stages = [
    ["assets/js/search/files.js"],
    ["search/letters.js", "assets/js/search/letters.js"],
    ["assets/js/search/lighting.js"],
  ];
  for (const scripts of stages) await Promise.all(scripts.map((url) => teiStatic.load(url)));
})();
