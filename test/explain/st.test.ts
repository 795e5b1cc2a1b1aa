import { expect, test } from 'vitest';
import { failureOf, UNSET, whyOf } from './explained.js';

const main = (labels, body, more = '') => ({
  st: `${more}\nPROGRAM Main\nVAR ${labels} END_VAR\n${body}\nEND_PROGRAM`,
});
const VALVE =
  'FUNCTION_BLOCK Valve\nVAR_INPUT go, jam: BOOL; END_VAR VAR_OUTPUT open: BOOL; END_VAR\nopen := go AND NOT jam;\nEND_FUNCTION_BLOCK';

test.each([
  [
    'the operand that decides',
    main('n: INT;', 'Y0 := X0 AND (n > 3 OR X1);'),
    'set X0 ON, set n to 2',
    `Y0 is OFF because n became 2 in scan 1 (set by the test) and X1 ${UNSET}`,
  ],
  [
    'the branch that is not taken',
    main('n: INT;', 'IF X0 AND X1 THEN Y0 := TRUE; END_IF;'),
    'set X0 ON',
    `Y0 is OFF because Y0 := TRUE at Main, line 4 is in a branch that is not taken because X1 ${UNSET}`,
  ],
  [
    'the selector of a CASE',
    main('n: INT;', 'CASE n OF 1: Y0 := TRUE; ELSE Y0 := FALSE; END_CASE;'),
    'set n to 2',
    'Y0 is OFF because n became 2 in scan 1 (set by the test)',
  ],
  [
    'a timer block',
    main('t: TON;', 't(IN := X0, PT := T#1s); Y0 := t.Q;'),
    'set X0 ON',
    'Y0 is OFF because t.Q is OFF (it has timed 20 ms of 1 s) because t.IN is ON because X0 came ON in scan 1',
  ],
  [
    'a counter block that runs, and has had nothing to count',
    main('n: CTU;', 'n(CU := X0, RESET := X1, PV := 2); Y0 := n.CV > 0;'),
    'set X1 OFF',
    `Y0 is OFF because n.CV is 0 (by CTU, PV = 2, CV = 0) because n.CU is OFF because X0 ${UNSET}`,
  ],
  [
    'the instance, and not its twin',
    main('a, b: Valve;', 'a(go := X0, jam := X1); b(go := X0, jam := X2); Y0 := a.open;', VALVE),
    'set X0 ON, set X1 ON',
    'Y0 is OFF because a.open is OFF because Main.a.jam is ON because X1 came ON in scan 1',
  ],
  [
    'an instance that is not called',
    main('a: Valve;', 'IF X5 THEN a(go := X0); END_IF; Y0 := a.open;', VALVE),
    'set X0 ON',
    expect.stringMatching(/as Main.a is not called because a\(go := X0\) .* not taken because X5 is OFF/),
  ],
  [
    'an instruction without its condition',
    main('n: INT;', 'SET(X3, Y0);'),
    'set n to 1',
    `Y0 is OFF because SET(X3, Y0) is not enabled because X3 ${UNSET}`,
  ],
])('it names %s', (_, source, commands, chain) => {
  expect(whyOf(source, `${commands}, run 2 scans, expect Y0`)).toEqual(chain);
});

test('a statement is shown under its conditions, with the values that it read', () => {
  const source = main('n: INT;', 'IF X0 THEN\n  D0 := n * 2;\nEND_IF;\nn := n + 1;');
  expect(failureOf(source, 'set X0 ON, run 3 scans, expect D0 to be 6')).toMatch(
    /4 │ IF X0 THEN +\(\* X0 = ON ▲ \*\)\n +5 │ {3}D0 := n \* 2; +\(\* n = 2 ▲ \*\)/,
  );
});

test('a mock is named, and the code that it replaces is not', () => {
  const source = main('a: Valve;', 'a(go := X0); Y0 := a.open;', VALVE);
  expect(whyOf(source, 'the function block "Valve" is mocked with open OFF, set X0 ON, run 2 scans, expect Y0')).toBe(
    'Y0 is OFF because a.open is OFF (by a mock, in a(go := X0))',
  );
});

test('a POU that nothing calls is named', () => {
  const source = main('n: INT;', 'Y0 := M5;', 'FUNCTION_BLOCK Lost\nM5 := TRUE;\nEND_FUNCTION_BLOCK');
  expect(whyOf(source, 'run 1 scan, expect Y0')).toContain('M5 := TRUE at Lost, line 2 is never run');
});

test('the arguments of a mocked function are no cause of its result', () => {
  const source = main(
    'n: INT;',
    'n := Same(D1);',
    'FUNCTION Same: INT\nVAR_INPUT a: INT; END_VAR\nSame := a;\nEND_FUNCTION',
  );
  expect(whyOf(source, 'the function "Same" returns 3, run 2 scans, expect n = 9')).toMatch(
    /n is 3 \(by a mock, in n := Same\(D1\)\)$/,
  );
});

test('the destination of an instruction is drawn with the value that it was left with', () => {
  const message = failureOf(main('n: INT;', 'MOV(X0, 10, n);'), 'set X0 ON, run 1 scan, expect n = 1');
  expect(message).toContain('(* X0 = ON ▲, n = 10 *)');
});
