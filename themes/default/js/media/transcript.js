// A transcript that follows its recording, and a recording that can be started from its transcript.
(() => {
  "use strict";

  const clock = (seconds) => {
    const time = new Date(Math.max(seconds, 0) * 1000).toISOString().slice(11, 19);
    return time.replace(/^00:/, "").replace(/^0/, "");
  };

  function passagesOf(holder) {
    const elements = document.querySelectorAll(`[data-heard-in="${holder.dataset.recording}"]`);
    return [...elements].map((element) => ({
      element,
      from: Number(element.dataset.from),
      until: Number(element.dataset.until ?? Infinity),
    }));
  }

  /** Browsers refuse a file of captions from disk, so they are made from the page. */
  function caption(video, passages) {
    const track = video.addTextTrack("captions", teiStatic.t("Transcript"));
    for (const { element, from, until } of passages) {
      const words = element.innerText.replace(/\s+/g, " ").trim();
      if (!words || element.querySelector("[data-heard-in]")) continue;
      const text = words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      track.addCue(new VTTCue(from, Math.min(until, from + 3600), text));
    }
  }

  function follow(holder, media) {
    const passages = passagesOf(holder);
    if (!passages.length) return;
    const checkbox = holder.querySelector("input");
    checkbox.parentElement.hidden = false;
    checkbox.checked = teiStatic.recall("follow-recording") !== false;
    checkbox.addEventListener("change", () => teiStatic.remember("follow-recording", checkbox.checked));
    holder.classList.add("has-transcript");
    if (media.localName === "video") caption(media, passages);

    function playFrom(seconds) {
      media.currentTime = seconds;
      media.play().catch(() => {});
    }

    for (const { element, from } of passages) {
      const isInside = element.parentElement.closest("[data-heard-in]");
      if (!isInside && (element.localName === "span" || element.classList.contains("block"))) {
        const button = Object.assign(document.createElement("button"), { type: "button", className: "cue" });
        Object.assign(button.dataset, { generated: "", time: clock(from) });
        button.setAttribute("aria-label", teiStatic.t("Play from {time}", { time: clock(from) }));
        button.addEventListener("click", () => playFrom(from));
        if (!element.closest("a") && !sharesStart(element)) element.prepend(button);
      }
      element.addEventListener("click", (event) => {
        const isOwn = event.target.closest("[data-heard-in], a, button, [data-variant]") === element;
        if (isOwn && getSelection().isCollapsed) playFrom(from);
      });
    }

    // On a later page of a long recording, playing begins with that page.
    const first = passages.reduce((least, { from }) => Math.min(least, from), Infinity);
    const begin = () => {
      if (!media.currentTime && "later" in holder.dataset) media.currentTime = first;
    };
    media.addEventListener("play", begin, { once: true });

    let frame;
    function light() {
      const now = media.ended ? -1 : media.currentTime;
      let newest;
      for (const { element, from, until } of passages) {
        const isHeard = from <= now + 0.001 && now < until - 0.001;
        if (isHeard && !element.classList.contains("is-heard")) newest = element;
        element.classList.toggle("is-heard", isHeard);
      }
      if (checkbox.checked && !media.paused) newest?.scrollIntoView({ block: "nearest" });
      clearTimeout(frame);
      if (!media.paused) frame = setTimeout(light, 60);
    }
    for (const name of ["play", "seeked", "ended"]) media.addEventListener(name, light);
  }

  /** The words after one anchor may be in several spans, of which the first has the button. */
  const started = new Set();
  function sharesStart(element) {
    const key = `${element.dataset.heardIn} ${element.dataset.from}`;
    const isShared = element.localName === "span" && started.has(key);
    started.add(key);
    return isShared;
  }

  for (const holder of document.querySelectorAll(".recording")) {
    const media = holder.querySelector("audio, video");
    if (!media) continue;
    const fail = () => {
      holder.querySelector("[role=status]").textContent = teiStatic.t("This recording cannot be played here.");
    };
    media.addEventListener("error", fail);
    media.lastElementChild.addEventListener("error", fail);
    media.addEventListener("play", () => {
      for (const other of document.querySelectorAll("audio, video")) if (other !== media) other.pause();
    });
    follow(holder, media);
  }
})();
