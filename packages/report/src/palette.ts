/** Colours for a white page. Blue against orange stays distinct under the common kinds of colour blindness. */
export const PAPER = {
  line: '#59636e',
  holds: '#0b62c4',
  fails: '#b84a00',
  mixed: '#7a4fc2',
  strategy: '#0b62c4',
  attack: '#b84a00',
};
