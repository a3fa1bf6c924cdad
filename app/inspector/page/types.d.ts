// What the server's routes give; docs/reference/inspector.md describes them.

/** Left, top, right and bottom, in a page's pixels. */
type Box = [number, number, number, number];
type Layer = "image" | "layout" | "primitive" | "symbol" | "meaning" | "goal";
type Act = "pin" | "refute" | "assert" | "undo" | "redo";

interface Status {
  case: string;
  phase: "reading" | "loading" | "ready" | "failed";
  revision: number;
  timing: boolean;
  progress: { pages: Layer[]; source: string; hypotheses: number } | null;
  error: string | null;
  formats: { name: string; suffix: string }[];
}

interface PageEntry {
  page: number;
  file: string;
  number: number;
  width: number | null;
  height: number | null;
  warnings: string[];
}

interface BarEntry {
  bar: number;
  printed: number | null;
  confidence: number;
  doubt: string | null;
  page: number;
  corners: [number, number][];
}

interface Outline {
  pages: PageEntry[];
  bars: BarEntry[];
}

interface Term {
  name: string;
  log_odds: number;
  source: string | null;
  because: number | null;
}

interface Side {
  id: number;
  kind: string;
  name: string;
  pinned: boolean;
  standing: number;
  terms: Term[];
}

interface Alternative {
  act: "pin" | "refute";
  hypothesis: Side;
  instead_of: Side | null;
  margin: number;
  boxes: Box[];
  musicxml: string | null;
}

interface BarDetail {
  bar: number;
  doubts: string[];
  reading: Side | null;
  musicxml: string;
  alternatives: Alternative[];
}

interface BarNotes {
  bar: number;
  length: number;
  events: { onset: number; duration: number; box: Box | null; notes: { midi: number; tied: boolean }[] }[];
}

interface Brief {
  id: number;
  kind: string;
  layer: Layer;
  name: string;
  author: string;
  status: "accepted" | "refuted" | "met" | "dropped" | "unmet";
  live: boolean;
  standing: number;
  bar: number | null;
  box: Box | null;
}

interface Explained extends Omit<Brief, "live" | "standing"> {
  page: number | null;
  reason?: string | null;
  cause?: number | null;
  belief?: number;
  standing?: number;
  favoured?: boolean;
  evidence?: Term[];
  supports: number[];
  carries: number[];
  rivals: { id: number }[];
  asked?: string[];
  answers?: Decision[];
}

interface Decision {
  round: number;
  action: string;
  source: string;
  focus?: number;
  hypothesis?: number;
  layer?: Layer;
  description?: string;
  other?: number;
  text?: string;
  amount: number;
}

interface Verdict {
  number: number;
  act: string;
  hypothesis: number | null;
  text: string;
}

interface Verdicts {
  verdicts: Verdict[];
  undone: Verdict[];
}

interface Consequences {
  verdict: Verdict;
  bars: { bar: number | null; bar_before: number | null; changes: string[] }[];
}

interface SourceRecord {
  source: string;
  activations: number;
  seconds: number | null;
  won: number;
  lost: number;
  withdrawn: number;
  weighed: number;
  goals_raised: number;
  goals_answered: number;
}

declare module "*/verovio-module.mjs" {
  export default function createModule(): Promise<object>;
}

declare module "*/verovio.mjs" {
  export class VerovioToolkit {
    constructor(module: object);
    setOptions(options: object): void;
    loadData(data: string): boolean;
    renderToSVG(page: number): string;
  }
}
