// Undo and redo, by whole states. They are kept as text, which cannot be changed by accident and is cheap to compare.
const MOST_STEPS = 500;
const MOST_CHARACTERS = 2e8;

interface Step {
  text: string;
  /** Of the edit that led here. */
  label: string;
}

export class History {
  private readonly steps: Step[];
  private at = 0;

  constructor(text: string) {
    this.steps = [{ text, label: '' }];
  }

  get text(): string {
    return this.steps[this.at].text;
  }

  /** What undo and redo would do, where they can. */
  get labels(): { undo?: string; redo?: string } {
    return { undo: this.at > 0 ? this.steps[this.at].label : undefined, redo: this.steps[this.at + 1]?.label };
  }

  push(text: string, label: string): void {
    if (text === this.text) return;
    this.steps.splice(this.at + 1, Infinity, { text, label });
    const kept = Math.max(2, Math.min(MOST_STEPS + 1, Math.floor(MOST_CHARACTERS / text.length)));
    this.steps.splice(0, this.steps.length - kept);
    this.at = this.steps.length - 1;
  }

  move(by: 1 | -1): void {
    if (this.steps[this.at + by]) this.at += by;
  }
}
