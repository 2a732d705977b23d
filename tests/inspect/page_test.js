// Appended to the page of page.seax. It leaves "passed", or what went wrong, in #verdict.
try {
  const all = selector => [...document.querySelectorAll(selector)];
  const text = selector => all(selector).map(element => element.textContent).join("\n");
  const demand = (holds, what) => { if (!holds) throw new Error(what); };
  const point = (line, type) => line.dispatchEvent(new MouseEvent(type, { bubbles: true }));
  const press = key => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const isInView = line => {
    const box = line.getBoundingClientRect(), view = line.closest(".lines").getBoundingClientRect();
    return box.top >= view.top && box.bottom <= view.bottom;
  };
  const source = all("#source .line");

  demand(document.title.includes("<b>&.seax") && !all("img, #broken").length, "text became markup");
  demand(source[0].textContent.endsWith('onerror="alert(1)"> &amp;'), "text was changed");

  point(source[3], "mousemove");
  demand(/fork fib/.test(text("#ir .lit")) && !/less/.test(text("#ir .lit")), "the wrong IR is lit");
  demand(/n - 2/.test(text("#c .lit")), "the wrong C is lit");
  demand(/possible task.*another worker/.test(text("#account")), "the fate is not explained");

  point(source[5], "mousemove");
  demand(/concat/.test(text("#ir .lit")) && !/fork/.test(text("#ir .lit")), "old lines stay lit");
  demand(isInView(all("#c .lit:not(.copy)")[0]), "the C is out of view");

  point(all("#c .line").find(line => /n - 2/.test(line.textContent)), "mousemove");
  demand(all("#source .lit").includes(source[3]), "the C does not lead back to its source");

  point(source[2], "click");
  point(source[5], "mousemove");
  demand(source[2].matches(".current"), "a click does not hold the line");
  press("Escape");
  point(source[5], "mousemove");
  demand(source[5].matches(".current"), "Escape does not let go");

  press("ArrowUp");
  press("ArrowUp");
  demand(document.activeElement === source[3], "the arrows do not move the focus");
  press("ArrowRight");
  demand(document.activeElement.closest("#ir") && source[3].matches(".lit"), "no way across");

  document.querySelector('nav [data-fate="freed unless shared"]').click();
  demand(source[8].matches(".current"), "a fate's button does not lead to its line");
  demand(/line 10: digits is shared \(used twice\)/.test(text("#account")), "no cause is given");
  for (const place of ["#account", "#source"]) {
    press("Escape");
    point(source[8], "mousemove");
    document.querySelector(`${place} a`).click();
    point(source[2], "mousemove");
    demand(source[9].matches(".current"), `a link in ${place} does not lead to its line`);
  }
  document.body.innerHTML = '<p id="verdict">passed</p>';
} catch (error) {
  document.body.innerHTML = '<p id="verdict"></p>';
  document.getElementById("verdict").textContent = error.message;
}
