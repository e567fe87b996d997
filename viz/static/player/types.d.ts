// The shapes that Python sends (see viz/_frames/film.py) and that the panels share.

export type Point = [number, number];

export interface Frame {
  say: string;
  counts: (number | string)[];
  listing?: string;
  lines?: number[];
  tags?: string[];
  at?: number[];
  named?: number[];
  change?: boolean;
  checks?: [boolean, string][];
  gauge?: [base: number, total: number, caption: string];
  element?: [kind: string, rank: number, band: number, joined: string];
  repeat?: boolean;
  call?: number;
}

export type Mark = [
  kind: string,
  vertices: number[],
  born: number,
  died: number | null,
  text: string,
];

export interface MarkStyle {
  shape: "line" | "arrow" | "ring" | "cross" | "dot";
  color: string;
  width: number;
  legend: string;
  state: string;
  dash: number[];
  opacity: number;
  data_mark: string;
  only_with: string;
}

export interface Scene {
  /** As the picture and the narration have them. */
  names: string[];
  /** In full, as breakpoints and tooltips have them. */
  full: string[];
  /** Short enough for two to share a chip. */
  brief: string[];
  points: Point[];
  colors: string[];
  born: number[];
  edges: Point[];
  bounds: [number, number, number, number];
  spacing: number;
  fog: boolean;
}

export interface Part {
  prompt: string;
  options: string[];
  right: number[];
}

export interface Call {
  name: string;
  parent: number | null;
  depth: number;
  vertex: number;
  kind: string | null;
  rank: number | null;
  begins: number;
  ends: number;
  answer: string;
  cached: boolean;
}

export interface Film {
  title: string;
  panels: Record<"stage" | "side" | "strip", string[]>;
  counters: string[];
  scene: Scene;
  styles: Record<string, MarkStyle>;
  legend: string[];
  listings: Record<string, string[]>;
  tags: string[];
  toggles: Record<string, string>;
  data: any;
  frames: Frame[];
  marks: Mark[];
  questions: Record<number, Part[]>;
}

export interface Control {
  name: string;
  label: string;
  type: "select" | "text" | "toggle" | "button" | "tab" | "file";
  value?: string | boolean;
  options?: string[];
  hint?: string;
  size?: number;
  disabled?: boolean;
}

export interface Model {
  get(name: string): any;
  set(name: string, value: unknown): void;
  save_changes(): void;
  on(event: string, callback: (...args: any[]) => void): void;
  off(event: string, callback: (...args: any[]) => void): void;
  /** Missing in an exported page, where there is no Python to ask. */
  send?(content: unknown, callbacks?: unknown, buffers?: ArrayBuffer[]): void;
}

export interface Host {
  getWidget(
    ref: string,
  ): Promise<{ render(at: { el: HTMLElement; signal: AbortSignal }): Promise<void> }>;
}

export type Request = (name: string, value: unknown, buffer?: ArrayBuffer) => Promise<boolean>;

export interface Panel {
  element: HTMLElement;
  /** `animate` is true when the step was reached by one move forward. */
  show(step: number, animate: boolean): void;
}

export type Breakpoint = (string | number)[];
