// Bring each live explorer to life. Its still picture stays, for print and for a page with no scripts.
(() => {
  function enliven(root, about, program) {
    const fields = [...root.querySelectorAll("input, select")];
    const figure = new $.Figure(about);
    const complaint = Object.assign(document.createElement("p"), { role: "alert", hidden: true });
    const [scene, draw, menus] = program($);

    function valueOf(field, i) {
      const menu = menus.get(about.names[i]);
      return [about.names[i], menu ? menu[field.value] : field.valueAsNumber];
    }

    function textOf(field) {
      if (field.type !== "range") return field.selectedOptions[0].text;
      const decimals = Number(field.step)
        .toFixed(12)
        .replace(/^\d+\.|0+$/g, "").length;
      const text = $.format(field.valueAsNumber, `,.${decimals}f`).replace("-", "−");
      field.nextElementSibling.firstChild.data = text;
      field.setAttribute("aria-valuetext", text);
      return text;
    }

    function redraw() {
      const settings = fields.map((f) => `${f.previousElementSibling.textContent}: ${textOf(f)}`);
      try {
        const values = new $.Dict(fields.map(valueOf));
        root.scene = $.toPlain(scene(draw, figure.panels.length, values));
      } catch (error) {
        complaint.textContent = `This setting cannot be drawn: ${error.message}`;
        [figure.root.style.visibility, complaint.hidden] = ["hidden", false]; // not the old picture
        throw error;
      }
      if (!complaint.hidden) [figure.root.style.visibility, complaint.hidden] = ["", true];
      figure.show(root.scene, `${about.alt} Shown for ${settings.join("; ")}.`);
    }

    function follow(panel, field) {
      const move = (event) => {
        const before = field.value;
        field.value = panel.valueAt(event);
        if (field.value !== before) redraw();
      };
      panel.canvas.classList.add("live-drag");
      panel.canvas.setAttribute("data-prevent-swipe", ""); // or a drag would turn the slide
      panel.canvas.addEventListener("pointerdown", (event) => {
        panel.canvas.setPointerCapture(event.pointerId);
        if (event.pointerType !== "touch") move(event); // a finger may only mean to scroll
      });
      for (const kind of ["pointermove", "pointerup"]) {
        panel.canvas.addEventListener(kind, (event) => {
          if (panel.canvas.hasPointerCapture(event.pointerId)) move(event);
        });
      }
    }

    root.querySelector(".explorer-controls").after(complaint, figure.root);
    root.classList.add("running");
    if (about.drag)
      figure.panels.forEach((p) => follow(p, fields[about.names.indexOf(about.drag)]));
    root.addEventListener("input", redraw);
    window.addEventListener("pageshow", redraw); // "Back" restores the controls without an event
    redraw();
  }

  for (const explorer of window.liveExplorers ?? []) {
    try {
      enliven(...explorer);
    } catch (error) {
      reportError(error); // and go on to the others
    }
  }
})();
