import { createHash } from 'node:crypto';
import type { Headline, Section } from '../sections/section';
import { renderBlock } from './blocks';
import { Markup, markup } from './markup';
import { pageScripts } from './scripts';
import { STYLE, SYNTHETIC_STYLE } from './style';

export interface Page {
  readonly title: string;
  readonly synthetic: boolean;
  /** Short statements under the title. */
  readonly facts: readonly string[];
  /** What a reader must know before any figure. */
  readonly alerts?: readonly string[];
  readonly steps: readonly string[];
  readonly sections: readonly Section[];
}

const SYNTHETIC = markup`<p class="synthetic"><strong>Synthetic data.</strong> The inputs of this study are generated.
Its results say nothing about the real grid or market.</p>`;

/** The browser runs our own scripts only, and loads nothing. */
function securityPolicy(scripts: readonly string[]): string {
  const hashes = scripts.map((script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`);
  return `default-src 'none'; style-src 'unsafe-inline'; script-src ${hashes.join(' ')}`;
}

function renderHeadline({ label, value, unit }: Headline): Markup {
  return markup`<div><dt>${label}</dt><dd>${value} <small>${unit}</small></dd></div>\n`;
}

function renderSection({ id, title, blocks }: Section): Markup {
  return markup`<section id="${id}"><h2>${title}</h2><div class="blocks">\n${blocks.map(renderBlock)}</div></section>\n`;
}

export function renderPage({ title, synthetic, facts, alerts = [], steps, sections }: Page): string {
  const scripts = pageScripts();
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(scripts)}">
<title>${title}${synthetic && ' (synthetic data)'} · Tieline</title>
<style>${new Markup(STYLE)}${synthetic && new Markup(SYNTHETIC_STYLE)}</style>
</head>
<body>
<header>
<p class="brand">Tieline</p>
<h1>${title}</h1>
<p class="facts">${facts.join(' · ')}</p>
${synthetic && SYNTHETIC}${alerts.map((text) => markup`<p class="alert">${text}</p>`)}
<dl class="headlines">${sections.flatMap(({ headlines }) => headlines).map(renderHeadline)}</dl>
<nav>${sections.map((section) => markup`<a href="#${section.id}">${section.title}</a>`)}</nav>
<noscript><p>The charts need JavaScript. The tables do not.</p></noscript>
</header>
<main>
${sections.map(renderSection)}</main>
<footer>Steps of this run: ${steps.join(', ') || 'none'}. Figures are rounded here; the run's tables hold them in full.
${synthetic && 'All data is synthetic.'}</footer>
${scripts.map((script) => markup`<script>${new Markup(script)}</script>\n`)}</body>
</html>
`.text;
}
