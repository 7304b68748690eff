// Picks, among the names that PageData.java spelled, those that the reader's choices call for.

export class Naming {
  /** The choices are {semitones, capo, simplify, roman}. */
  constructor(data, choices) {
    this.data = data;
    this.choices = choices;
  }

  /** A key or a note, as it sounds. */
  name(index, down = 0) {
    return this.data.names[index][(this.choices.semitones - down + 24) % 12];
  }

  /** The chord that the hand holds behind a capo. */
  shape(forms, capo = this.choices.capo) {
    return this.name(forms[this.choices.simplify ? 1 : 0], capo);
  }

  /** The chord as the chart shows it. */
  chord(forms) {
    return this.choices.roman ? this.name(forms[this.choices.simplify ? 3 : 2]) : this.shape(forms);
  }

  /** The reference's name for a cell if it differs from ours as shown, and otherwise nothing. */
  difference(cell) {
    const theirs = cell.reference ? this.chord(cell.reference) : "";
    return theirs === this.chord(cell.chord) ? "" : theirs;
  }
}
