import { describe, expect, test } from 'vitest';
import { diagnosticsOf, main, st } from '../tools/simulate.js';

const result = (type, body, labels = '') =>
  st(main(`r : ${type}; ${labels}`, body))
    .run()
    .get('r');

test.each([
  ['INT', 'r := 2 + 3 * 4 - 10 / 4;', 12],
  ['INT', 'r := 32767; r := r + 1;', -32768],
  ['INT', 'r := 300; r := r * r / 300;', 81],
  ['INT', 'r := -7; r := r MOD 2;', -1],
  ['WORD', 'r := NOT 16#00FF AND 16#0FF0;', 0x0f00],
  ['REAL', 'r := 0.1; r := r * 3;', Math.fround(Math.fround(0.1) * 3)],
  ['REAL', 'r := 2.0; r := r ** 3;', 8],
  ['TIME', 'r := T#1s + T#500ms * 3;', 2500],
  ['BOOL', 'r := 1 < 2 AND NOT (3 = 4);', true],
  ['STRING', 'r := "AB"; IF r < "AC" THEN r := "less"; END_IF;', 'less'],
  ['INT', 'FOR D0 := 10 TO 1 BY -3 DO r := r + D0; END_FOR;', 22],
  ['INT', 'WHILE TRUE DO r := r + 1; IF r = 5 THEN EXIT; END_IF; END_WHILE;', 5],
  ['INT', 'REPEAT r := r + 2; UNTIL r > 4 END_REPEAT;', 6],
  ['INT', 'r := 4; CASE r OF 1, 2: r := 10; 3..5: r := 20; ELSE r := 30; END_CASE;', 20],
  ['INT', 'r := 1; RETURN; r := 2;', 1],
  ['INT', 'MOV(TRUE, 5, r); INC(r = 5, r); INC(r = 5, r);', 6],
])('%s: %s', (type, body, expected) => expect(result(type, body)).toBe(expected));

describe('labels', () => {
  const POINT = 'TYPE Point : STRUCT on : BOOL; x : INT := 7; y : DINT; END_STRUCT; END_TYPE\n';

  test('arrays of structures keep their elements apart', () => {
    const body = 'i := 2; a[i, 1].y := 100000; a[1, 0].on := TRUE; p := a[i, 1];';
    const plc = st(POINT + main('a : ARRAY [1..2, 0..1] OF Point; p : Point; i : INT;', body)).run();
    expect(['p.y', 'p.x', 'p.on', 'a[1, 0].on', 'a[2, 0].y'].map(plc.get)).toEqual([100000, 7, false, true, 0]);
  });

  test('a label on a device shares its memory', () => {
    const plc = st(`VAR_GLOBAL long AT D10 : DINT; END_VAR\n${main('', 'long := 16#00020001; %MW0.20 := D11;')}`).run();
    expect(['D10', 'D20'].map(plc.get)).toEqual([1, 2]);
  });

  test('a subscript out of range is an operation error', () => {
    const plc = st(main('a : ARRAY [0..3] OF INT; i : INT := 4;', 'a[i] := 1;'));
    expect(() => plc.run()).toThrow(/subscript 4 is outside a\[0..3\]/);
  });
});

describe('calls', () => {
  const POUS = `
    FUNCTION Twice : INT VAR_INPUT n : INT; END_VAR Twice := n * 2; END_FUNCTION
    FUNCTION_BLOCK Tally
      VAR_INPUT part : BOOL; END_VAR VAR_OUTPUT count : INT; END_VAR VAR_IN_OUT total : INT; END_VAR
      VAR edge : R_TRIG; END_VAR
      edge(CLK := part);
      IF edge.Q THEN count := count + 1; total := total + 1; END_IF;
    END_FUNCTION_BLOCK\n`;

  test('two calls of a function in one expression', () => {
    expect(
      st(POUS + main('r : INT;', 'r := Twice(Twice(1)) + Twice(n := 10);'))
        .run()
        .get('r'),
    ).toBe(24);
  });

  test('each instance has its own memory', () => {
    const body = 'a(part := X0, total := D0, count => D1); b(part := X1, total := D0, count := D2);';
    const plc = st(POUS + main('a, b : Tally;', body))
      .set({ X0: true })
      .run(3)
      .set({ X1: true })
      .run(3);
    expect(['D0', 'D1', 'D2', 'Main.a.count'].map(plc.get)).toEqual([2, 1, 1, 1]);
  });

  test('a POU under test runs alone, whatever is wrong elsewhere', () => {
    const plc = st(POUS + main('', 'nonsense := 1;'), { pou: 'Tally' });
    expect(plc.set({ part: true }).run(2).get('count')).toBe(1);
  });
});

test.each([
  ['D0 = HFFFF AND D0 = -1 AND D0 = 65535', true],
  ['T0', false],
  ['T0 > 0 AND T0 = 1', true],
  ['D0 < Main.long AND long = 70000', true],
])('the condition %s is %s', (condition, expected) => {
  const plc = st(main('long : DINT := 70000;', 'D0 := -1; OUT_T(TRUE, TC0, 50);')).run(10);
  expect(plc.holds(condition)).toBe(expected);
});

test.each([
  ['i : INT; d : DINT;', 'i := d;', 'type-mismatch'],
  ['w : WORD;', 'w := w + 1;', 'type-mismatch'],
  ['i : INT;', 'i := 40000;', 'constant-out-of-range'],
  ['speed : INT;', 'sped := 1;', 'unknown-name'],
  ['i : INT; i : BOOL;', '', 'duplicate-name'],
  ['i : ITN;', 'i := 1; i := 2;', 'unknown-type'],
  ['a : ARRAY [0..3] OF INT;', 'a[4] := 1;', 'bad-subscript'],
  ['a : ARRAY [0..3] OF INT; END_VAR VAR CONSTANT size : INT := 8;', 'a[size / 2] := 1;', 'bad-subscript'],
  ['t : R_TRIG;', 't(CLOCK := X0);', 'unknown-pin'],
  ['', 'Y0 := Nothing(1);', 'unknown-function'],
])('%s %s gives %s', (labels, body, code) => {
  expect(diagnosticsOf({ st: main(labels, body) }).map((diagnostic) => diagnostic.code)).toEqual([code]);
});

test('a function that calls itself is refused', () => {
  const text = `FUNCTION Again : INT VAR_INPUT n : INT; END_VAR Again := Again(n); END_FUNCTION\n${main('', 'D0 := Again(1);')}`;
  expect(diagnosticsOf({ st: text }).map(({ code }) => code)).toEqual(['recursion']);
});
