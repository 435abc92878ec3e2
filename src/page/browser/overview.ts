/** The title, the headline figures, the notices and the statistics view. */
import { grouped } from "../../common/grouped.js";
import type { Overview, Table } from "../records.js";
import { byId, fill, html, span, svg } from "./dom.js";

function trafficChart({ caption, counts }: NonNullable<Overview["traffic"]>): HTMLElement {
  const most = Math.max(...counts);
  const bars = counts.map((count, i) =>
    svg("rect", { x: i + 0.08, width: 0.84, y: most - count, height: count }, svg("title", {}, grouped(count))),
  );
  const chart = svg("svg", { viewBox: `0 0 ${counts.length} ${most}`, preserveAspectRatio: "none" }, ...bars);
  return html("figure", "card", html("figcaption", "", caption), chart);
}

function tableOf({ head, rows, more }: Table): HTMLElement {
  const tableRow = (tag: string, texts: readonly string[]): HTMLElement =>
    html("tr", "", ...texts.map((text) => html(tag, "", text)));
  const table = html("table", "", tableRow("th", head), ...rows.map((row) => tableRow("td", row)));
  return html("div", "card", table, more > 0 && html("p", "faint", `and ${more} more, which tcap-dump stats lists`));
}

export function showOverview({ title, headlines, tables, traffic, notices }: Overview): void {
  document.title = `${title} · tcap-dump`;
  fill(byId("title"), title);
  fill(
    byId("headlines"),
    ...headlines.map(({ label, value, isBad }) =>
      html("li", isBad ? "bad" : "", html("b", "", value), " ", span("", label)),
    ),
  );
  fill(byId("notices"), ...notices.map((text) => html("p", "notice", text)));
  fill(byId("statistics"), ...tables.map(tableOf), traffic && trafficChart(traffic));
}
