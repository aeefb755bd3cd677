// Saves a plot as an image, or the numbers in it as CSV.
"use strict";

/** Undoes the entities that keep Plotly from reading users' words as markup. */
function plainText(text) {
  return text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&#37;", "%").replaceAll("&amp;", "&");
}

/** As in the exported tables, no text can pass for a formula in a spreadsheet. */
function csvCell(cell) {
  if (typeof cell !== "string")
    return cell ?? "";
  const text = plainText(cell).replace(/^(?= *[=+\-@\t\r])/, "'");
  return /[",\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function plotRows({ data, layout }) {
  const labelled = (axis, value) => axis.ticktext ? axis.ticktext[value] : value;
  const axes = [...layout.scene ? "xyz" : "xy"].map(letter => ({ letter, ...(layout.scene ?? layout)[`${letter}axis`] }));
  const numbered = data.some(trace => trace.customdata);
  return [
    ["series", ...numbered ? ["variant"] : [], ...axes.map(axis => axis.title?.text.replace(/ · \w+ is better$/, "") ?? axis.letter)],
    ...data.flatMap(trace => trace.x.flatMap((x, i) => x === null ? []
      : [[trace.name, ...numbered ? [trace.customdata?.[i]] : [], ...axes.map(axis => labelled(axis, trace[axis.letter][i]))]])),
  ];
}

document.addEventListener("click", event => {
  const format = event.target.closest("[data-save]")?.dataset.save;
  if (!format)
    return;
  const plot = event.target.closest("figure");
  const [canvas, filename] = [plot.querySelector(".canvas"), plot.id.replace("plot-", "")];
  if (format !== "csv") {
    canvas.plotly?.downloadImage(canvas, { format, filename, width: canvas.clientWidth, height: canvas.clientHeight, scale: format === "png" ? 2 : 1 });
    return;
  }
  const figure = JSON.parse(plot.querySelector("script").textContent);
  const text = (figure.table ?? plotRows(figure)).map(row => `${row.map(csvCell).join(",")}\n`).join("");
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: `${filename}.csv` }).click();
  URL.revokeObjectURL(href);
});
