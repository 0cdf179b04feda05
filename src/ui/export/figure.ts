// The figure that a picture or a video holds: the flow as it is on the page, and under it the colour
// bar and the caption.
import { ticks } from 'd3-array';
import { colourMapFor } from '../../view/colour-maps';
import { formatNumber } from '../format';
import { type Legend, legendOf } from '../legend';
import { useLab } from '../store';
import { captionOf, type Phrase } from './caption';
import { Lettering, type Style } from './lettering';

/** A figure is laid out in these units across, whatever its pixels. Upright, it has fewer, so that its text is larger. */
const ACROSS = { wide: 960, upright: 620 };
const MARGIN = 22;
const TEXT = 17;
const LEADING = 1.45;
const BAR = { height: 14, band: 84, stops: 512 };
const SEPARATOR = '  ·  ';

/** A variable of the style sheet, as the current theme resolves it. */
function colourOf(variable: string): string {
  const sample = document.body.appendChild(document.createElement('i'));
  sample.style.color = `var(${variable})`;
  const { color } = getComputedStyle(sample);
  sample.remove();
  return color;
}

/** Video encoders need even sizes. */
const even = (pixels: number): number => 2 * Math.ceil(pixels / 2);

export class Figure {
  readonly canvas = document.createElement('canvas');
  private readonly context = this.canvas.getContext('2d', { alpha: false }) as CanvasRenderingContext2D;
  private readonly lettering = new Lettering(this.context);
  private readonly colours = {
    page: colourOf('--page'),
    solid: colourOf('--solid'),
    text: colourOf('--text'),
    muted: colourOf('--muted'),
  };
  private readonly plain: Style = { size: TEXT, colour: this.colours.text };
  private readonly quiet: Style = { size: 0.9 * TEXT, colour: this.colours.muted };
  private readonly across: number;
  private readonly flowHeight: number;

  /** Its size is fixed from here on. `spareLines` leave room for a caption that grows. */
  constructor(
    private readonly flow: HTMLCanvasElement,
    pixelsAcross: number,
    spareLines = 0,
  ) {
    this.across = flow.width > 1.2 * flow.height ? ACROSS.wide : ACROSS.upright;
    this.flowHeight = (this.across * flow.height) / flow.width;
    const text = this.captionLines().reduce((sum, [, { size }]) => sum + LEADING * size, spareLines * LEADING * TEXT);
    this.canvas.width = even(pixelsAcross);
    this.canvas.height = even(((this.flowHeight + BAR.band + text + MARGIN) * this.canvas.width) / this.across);
  }

  private captionLines(): [Phrase, Style][] {
    const { title, results, settings } = captionOf(useLab.getState());
    const width = this.across - 2 * MARGIN;
    const heading = { ...this.plain, size: 1.3 * TEXT, weight: 600 };
    const styled = (phrases: Phrase[], style: Style) => phrases.map((phrase): [Phrase, Style] => [phrase, style]);
    const wrapped = (lines: Phrase[][], style: Style) =>
      lines.flatMap((phrases) => styled(this.lettering.lines(phrases, SEPARATOR, style, width), style));
    return [
      ...styled(this.lettering.paragraph(title, heading, width), heading),
      ...wrapped(results, this.plain),
      ...wrapped(settings, this.quiet),
    ];
  }

  private drawFlow(): void {
    const { context, flow, across, flowHeight } = this;
    context.fillStyle = this.colours.solid;
    context.fillRect(0, 0, across, flowHeight);
    const stage = flow.getBoundingClientRect();
    if (flow.width * flow.height * stage.width === 0) return;
    // The window may change shape while a video is recorded.
    const scale = Math.min(across / stage.width, flowHeight / stage.height);
    const [width, height] = [scale * stage.width, scale * stage.height];
    context.imageSmoothingQuality = 'high';
    context.drawImage(flow, (across - width) / 2, (flowHeight - height) / 2, width, height);
    this.drawScaleBar(scale);
    this.drawPaneMarks(({ left, top }) => [
      (across - width) / 2 + scale * (left - stage.left),
      (flowHeight - height) / 2 + scale * (top - stage.top),
    ]);
  }

  /** In a comparison: the seam between the halves, and the letters that the caption refers to. */
  private drawPaneMarks(placeOf: (box: DOMRect) => [x: number, y: number]): void {
    const { context, lettering } = this;
    const placesOf = (selector: string) =>
      [...document.querySelectorAll(selector)].map((mark) => placeOf(mark.getBoundingClientRect()));
    context.fillStyle = this.colours.page;
    for (const [, y] of placesOf('.stage .seam')) context.fillRect(0, y, this.across, 1);
    if (useLab.getState().scenario.compare?.layout === 'difference') return;
    for (const [index, [x, y]] of placesOf('.stage .pane-label').entries()) {
      context.fillStyle = this.colours.page;
      context.fillRect(x, y, 26, 26);
      lettering.write(['AB'[index]], { ...this.plain, weight: 600 }, x + 7, y + 19);
    }
  }

  private drawScaleBar(scale: number): void {
    const bar = document.querySelector('.stage .scale-bar');
    if (!bar) return;
    const { context, lettering, quiet } = this;
    const length = scale * bar.getBoundingClientRect().width;
    const label = [bar.textContent.replace(/L$/, ''), { symbol: 'L' }];
    const bottom = this.flowHeight - 10;
    context.fillStyle = this.colours.page;
    context.fillRect(MARGIN, bottom - 25, length, 25);
    context.fillStyle = this.colours.text;
    context.fillRect(MARGIN, bottom - 3, length, 3);
    const left = MARGIN + (length - lettering.widthOf(label, quiet)) / 2;
    lettering.write(label, { ...quiet, colour: this.colours.text }, left, bottom - 8);
  }

  private drawColourBar(legend: Legend): void {
    const { context, lettering, plain, quiet } = this;
    const [min, max] = legend.range;
    const [baseline, top, width] = [this.flowHeight + 26, this.flowHeight + 36, this.across - 2 * MARGIN];
    const name = [`${legend.label}  `, { symbol: legend.symbol }];
    // Values beyond the bar take the colour of its end.
    const isClipped = legend.peak !== undefined && (legend.peak > max || legend.peak < min);
    const remarks = [
      legend.unit && `in units of ${legend.unit}`,
      legend.hint,
      isClipped && `peak ${formatNumber(legend.peak, 3)}`,
    ]
      .filter(Boolean)
      .join('; ');
    const after = [`  ${remarks}`];
    const nameWidth = lettering.widthOf(name, plain);
    // This line has no second one to run on to.
    const fit = Math.min(1, width / (nameWidth + lettering.widthOf(after, quiet)));
    lettering.write(name, { ...plain, size: fit * plain.size }, MARGIN, baseline);
    lettering.write(after, { ...quiet, size: fit * quiet.size }, MARGIN + fit * nameWidth, baseline);

    const colourMap = colourMapFor(legend);
    const gradient = context.createLinearGradient(MARGIN, 0, MARGIN + width, 0);
    for (let i = 0; i <= BAR.stops; i++) gradient.addColorStop(i / BAR.stops, colourMap.at(i / BAR.stops));
    context.fillStyle = gradient;
    context.fillRect(MARGIN, top, width, BAR.height);
    for (const tick of ticks(min, max, this.across / 130)) {
      const x = MARGIN + (width * (tick - min)) / (max - min);
      const label = [formatNumber(tick, 6)];
      const room = lettering.widthOf(label, quiet);
      const left = Math.min(Math.max(x - room / 2, 4), this.across - room - 4);
      lettering.write(label, quiet, left, top + BAR.height + 20);
      context.fillRect(x - 0.5, top + BAR.height, 1, 5);
    }
  }

  /** Draws the lab as it is now. */
  draw(): void {
    const { context, canvas } = this;
    context.resetTransform();
    context.fillStyle = this.colours.page;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.scale(canvas.width / this.across, canvas.width / this.across);
    this.drawFlow();
    this.drawColourBar(legendOf(useLab.getState()));
    let baseline = this.flowHeight + BAR.band;
    for (const [phrase, style] of this.captionLines()) {
      baseline += LEADING * style.size;
      this.lettering.write(phrase, style, MARGIN, baseline);
    }
  }
}
