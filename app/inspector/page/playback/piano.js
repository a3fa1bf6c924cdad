// A plain struck tone: enough to hear a wrong note or a limping rhythm.

const PARTIALS = [0, 1, 0.45, 0.22, 0.12, 0.06, 0.03];
const LOUDNESS = 0.16;
const RELEASE = 0.04; // seconds

export class Piano {
  audio = new AudioContext();
  #wave = new PeriodicWave(this.audio, { imag: PARTIALS });
  #out = new DynamicsCompressorNode(this.audio);
  /** @type {Map<number, {string: OscillatorNode, damper: GainNode, end: number}>} */
  #keys = new Map();

  constructor() {
    this.#out.connect(this.audio.destination);
  }

  /**
   * Times are the audio clock's.
   * @param {{midi: number, tied: boolean}} note
   * @param {number} start
   * @param {number} end
   */
  play({ midi, tied }, start, end) {
    const held = this.#keys.get(midi);
    const { string, damper } = tied && held && held.end > start - RELEASE ? held : this.#strike(midi, start);
    damper.gain.cancelScheduledValues(start - 2 * RELEASE).setTargetAtTime(0, end - RELEASE / 2, RELEASE);
    string.stop(end + 10 * RELEASE);
    this.#keys.set(midi, { string, damper, end });
  }

  /**
   * @param {number} midi
   * @param {number} start
   */
  #strike(midi, start) {
    const string = new OscillatorNode(this.audio, {
      periodicWave: this.#wave,
      frequency: 440 * 2 ** ((midi - 69) / 12),
    });
    const [body, damper] = [new GainNode(this.audio, { gain: 0 }), new GainNode(this.audio)];
    body.gain.setTargetAtTime(LOUDNESS, start, 0.002).setTargetAtTime(0, start + 0.015, 2 ** ((60 - midi) / 30));
    string.connect(body).connect(damper).connect(this.#out);
    string.start(start);
    return { string, damper };
  }
}
