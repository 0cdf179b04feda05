// Sets text and symbols on a canvas, and breaks them into lines.
import type { Phrase } from './caption';

const SYMBOL_FONT = '"STIX Two Text", Cambria, "Times New Roman", serif';
/** As shares of the text's size. */
const SYMBOL_SIZE = 1.15;
const SUBSCRIPT = { size: 0.8, drop: 0.25 };

export interface Style {
  size: number;
  colour: string;
  weight?: number;
}

export class Lettering {
  private readonly family = getComputedStyle(document.documentElement).fontFamily;

  constructor(private readonly context: CanvasRenderingContext2D) {}

  private piecesOf(phrase: Phrase, { size, weight = 400 }: Style): { text: string; font: string; drop: number }[] {
    const italic = (share: number) => `italic ${share * size}px ${SYMBOL_FONT}`;
    return phrase.flatMap((run) => {
      if (typeof run === 'string') return { text: run, font: `${weight} ${size}px ${this.family}`, drop: 0 };
      return run.symbol
        .split(/_([\p{L}\p{N}]+)/u)
        .map((text, i) =>
          i % 2 === 0
            ? { text, font: italic(SYMBOL_SIZE), drop: 0 }
            : { text, font: italic(SUBSCRIPT.size), drop: SUBSCRIPT.drop * size },
        );
    });
  }

  private widthOfPiece({ text, font }: { text: string; font: string }): number {
    this.context.font = font;
    return this.context.measureText(text).width;
  }

  widthOf(phrase: Phrase, style: Style): number {
    return this.piecesOf(phrase, style).reduce((sum, piece) => sum + this.widthOfPiece(piece), 0);
  }

  /** From the left end of its baseline. */
  write(phrase: Phrase, style: Style, left: number, baseline: number): void {
    let x = left;
    this.context.fillStyle = style.colour;
    for (const piece of this.piecesOf(phrase, style)) {
      const width = this.widthOfPiece(piece);
      this.context.fillText(piece.text, x, baseline + piece.drop);
      x += width;
    }
  }

  /** As many phrases to a line as fit. */
  lines(phrases: Phrase[], separator: string, style: Style, width: number): Phrase[] {
    const lines: Phrase[] = [];
    for (const phrase of phrases) {
      const longer = [...(lines.at(-1) ?? []), separator, ...phrase];
      if (lines.length > 0 && this.widthOf(longer, style) <= width) lines[lines.length - 1] = longer;
      else lines.push(phrase);
    }
    return lines;
  }

  /** Breaks between words, or inside one that is longer than a line. Each line is one run, to keep its direction. */
  paragraph(text: string, style: Style, width: number): Phrase[] {
    const joined = (line: Phrase): Phrase => [(line as string[]).join('')];
    const words = text.split(' ').flatMap((word) => {
      if (this.widthOf([word], style) <= width) return [[word]];
      const letters = Array.from(word, (letter) => [letter]);
      return this.lines(letters, '', style, width).map(joined);
    });
    return this.lines(words, ' ', style, width).map(joined);
  }
}
