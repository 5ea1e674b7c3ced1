// "Did you mean": the nearest spelling that the edition has.
(() => {
  "use strict";
  const { search } = teiStatic;
  //: A slip in the first letter needs every list of spellings. That is done up to this size.
  const MOST_BYTES = 400000;
  const OLD_SPELLINGS = new Set(["uv", "vu", "ij", "ji", "iy", "yi"]);

  /** Edits between two words, where swapping neighbours is one and writing u for v is half. */
  function distance(a, b) {
    let [older, old] = [[], Array.from({ length: b.length + 1 }, (_, at) => at)];
    for (let i = 1; i <= a.length; i++) {
      const row = [i];
      for (let j = 1; j <= b.length; j++) {
        const change = a[i - 1] === b[j - 1] ? 0 : OLD_SPELLINGS.has(a[i - 1] + b[j - 1]) ? 0.5 : 1;
        row[j] = Math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + change);
        if (a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] && i > 1) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      [older, old] = [old, row];
    }
    return old[b.length];
  }

  /** The lists have the commonest words first, so that those win a tie. */
  async function nearestIn(drawers, form) {
    const lists = await Promise.all(drawers.map(([number]) => search.file(`spellings/${number}`)));
    let best = { distance: form.length > 5 ? 2.1 : 1.1 };
    for (const spelling of lists.join(" ").split(" ")) {
      if (!spelling || Math.abs(spelling.length - form.length) >= best.distance) continue;
      const edits = distance(form, search.fold(spelling));
      if (edits < best.distance) best = { distance: edits, spelling };
    }
    return best;
  }

  async function nearest(form) {
    const { drawers } = search.data.index;
    const own = search.floor(drawers.map(([, , firsts]) => firsts[0][0]), form[0]);
    const best = await nearestIn(drawers.slice(Math.max(own, 0), own + 1), form);
    const isSmall = drawers.reduce((sum, [, size]) => sum + size, 0) <= MOST_BYTES;
    const other = best.distance > 1 && isSmall ? await nearestIn(drawers, form) : best;
    return (other.distance < best.distance ? other : best).spelling;
  }

  /** The query with each word that no text has replaced by its nearest, if that finds anything. */
  search.suggest = async (typed) => {
    const { forms, starts, ends } = search.words(typed);
    let mended = typed;
    for (let at = forms.length - 1; at >= 0; at--) {
      const isSyntax = /[:*]/.test(typed[ends[at]] ?? "") || forms[at].length < 3;
      if (isSyntax || (await search.countWord({ kind: "exact", forms: [forms[at]] })).size) continue;
      const spelling = await nearest(forms[at]);
      if (spelling) mended = mended.slice(0, starts[at]) + spelling + mended.slice(ends[at]);
    }
    return mended !== typed && (await search.find(mended)).hits.length ? mended : null;
  };
})();
