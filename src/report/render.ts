import type { ReportContent } from './content.ts';
import { markup } from './markup.ts';
import { disclosed } from './privacy.ts';
import { autopilotSection } from './sections/autopilot.ts';
import { compassSection } from './sections/compass.ts';
import { evidenceSection } from './sections/evidence.ts';
import { findingsSection } from './sections/findings.ts';
import { frontPage } from './sections/front-page.ts';
import { inputQualitySection } from './sections/input-quality.ts';
import { methodSection } from './sections/method.ts';
import { notesSection } from './sections/notes.ts';
import { observabilitySection } from './sections/observability.ts';
import { recordSection } from './sections/record.ts';
import { replaySection } from './sections/replay.ts';
import { scenariosSection } from './sections/scenarios.ts';
import { sweepSection } from './sections/sweep.ts';
import { timelineSection } from './sections/timeline.ts';
import { styleSheet } from './style.ts';

/** In the order of the report. One that has nothing to say returns null. */
const SECTIONS = [
  evidenceSection,
  timelineSection,
  findingsSection,
  compassSection,
  notesSection,
  replaySection,
  scenariosSection,
  observabilitySection,
  sweepSection,
  inputQualitySection,
  autopilotSection,
  methodSection,
  recordSection,
];

/** One HTML file that runs no script and asks for nothing. Printed as it is, it is the PDF. */
export function renderReport(whole: ReportContent): string {
  const content = disclosed(whole);
  const sections = SECTIONS.flatMap((section) => section(content) ?? []);
  const links = sections.map(({ title }, i) => markup`<a href="#part-${i + 1}">${i + 1} ${title}</a>`);
  const parts = sections.map(
    ({ title, body }, i) =>
      markup`<section class="part" id="part-${i + 1}"><h2><span>${i + 1}</span>${title}</h2>${body}</section>\n`,
  );
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Plumbline ${content.version}">
<link rel="icon" href="data:,">
<title>${content.log.name}: flight report</title>
${styleSheet(content.log.sha256.slice(0, 12))}
</head>
<body><main>
${frontPage(content)}
<nav aria-label="Contents">${links}</nav>
${parts}</main></body>
</html>
`.source;
}
