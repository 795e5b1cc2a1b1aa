// Instances of a block share one streamlined function. It must do just what a plain function for each would.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/compiler/compile.js';
import { PLAIN } from '../../src/compiler/wasm/linkage.js';
import { writeModule } from '../../src/compiler/wasm/module.js';
import { Cpu } from '../../src/cpu/cpu.js';
import { readInline } from '../../src/formats/read-inline.js';
import { benchOn } from '../tools/simulate.js';

const text = (strings, ...parts) =>
  fc.tuple(...parts).map((values) => strings.reduce((whole, string, n) => whole + values[n - 1] + string));
const any = (words) => fc.constantFrom(...words.split(' '));

// D0, K4M0, M1 and D0.1 overlap, and a subscript or a division can raise an operation error.
const word = any('a b a b D0 K4M0 table[1] table[a] D0Z0');
const bit = any('p q p q M1 D0.1');
const { number, condition, statements } = fc.letrec((tie) => ({
  number: fc.oneof(
    { maxDepth: 2 },
    word,
    any('1 2 3 given count.CV inner.sum'),
    text`(${word} ${any('+ - * / MOD')} ${tie('number')})`,
  ),
  condition: fc.oneof(
    bit,
    any('go wait.Q edge.Q TRUE'),
    text`NOT ${bit}`,
    text`(${word} ${any('< = >')} ${tie('number')})`,
  ),
  statements: fc.array(tie('statement'), { minLength: 1, maxLength: 4 }).map((list) => list.join('\n')),
  statement: fc.oneof(
    { maxDepth: 3 },
    text`${word} := ${tie('number')}; ${bit} := ${tie('condition')};`,
    text`${word} := ${any('0 1 2')};`,
    text`wait(IN := ${tie('condition')}, PT := ${any('T#200ms T#0ms T#1s')}); edge(CLK := ${tie('condition')});`,
    text`count(CU := ${tie('condition')}, RESET := ${bit}, PV := 2); inner(step := ${tie('number')});`,
    text`${any('a b D0')} := Twice(${word}); copy := table; BMOV(${bit}, D1, 2, D0);`,
    text`IF ${tie('condition')} THEN ${tie('statements')} ELSE ${tie('statements')} END_IF;`,
    text`CASE ${word} OF 0: ${tie('statements')} 1..2: ${tie('statements')} END_CASE;`,
    text`FOR i := 0 TO 2 DO ${word} := ${tie('number')}; IF ${tie('condition')} THEN EXIT; END_IF; END_FOR;`,
    text`IF ${tie('condition')} THEN ${word} := ${word} + 1; ELSE ${word} := ${word}; END_IF;`,
    text`IF ${bit} THEN ${bit} := FALSE; ${word} := ${word}; END_IF;`,
    text`IF ${tie('condition')} THEN RETURN; END_IF;`,
  ),
}));
const bodies = text`${statements} ${statements} b := ${number}; q := ${condition};`;

const sourceOf = (body, count = 3) => {
  const names = Array.from({ length: count }, (_, n) => `unit${n}`);
  return `FUNCTION Twice : INT VAR_INPUT n : INT; END_VAR Twice := n + n; END_FUNCTION
    FUNCTION_BLOCK Adder VAR_INPUT step : INT; END_VAR VAR_OUTPUT sum : INT; END_VAR
      REPEAT sum := sum + step; UNTIL TRUE END_REPEAT;
    END_FUNCTION_BLOCK
    FUNCTION_BLOCK Unit VAR_INPUT go : BOOL; given : INT; END_VAR
      VAR p, q : BOOL; a, b, i : INT; table, copy : ARRAY[0..3] OF INT; END_VAR
      VAR wait : TON; edge : R_TRIG; count : CTU; inner : Adder; END_VAR
      ${body}
    END_FUNCTION_BLOCK
    PROGRAM Main VAR ${names.join(', ')} : Unit; END_VAR
      ${names.map((name, n) => `${name}(go := X${n % 3}, given := D1 + ${n});`).join('\n')}
    END_PROGRAM`;
};

const compiled = (st) => compile(readInline({ st }, { cpu: 'Q03UDE' }));

/** Without siblings, no routine is shared or streamlined. */
function part(node) {
  if (node.siblings) node.siblings = undefined;
  const children = [node.routines, node.routine, node.sections, node.body, node.yes, node.no];
  for (const child of children.flat()) if (child) part(child);
  return node;
}

test('shared code leaves the same memory, coverage and errors as plain code', () => {
  const inputs = fc.array(fc.record({ K1X0: fc.nat(7), D1: fc.integer({ min: -2, max: 3 }) }), { minLength: 12 });
  const property = fc.property(bodies, inputs, fc.boolean(), fc.boolean(), (body, scans, coverage, mocks) => {
    const [shared, plain] = [compiled(sourceOf(body)), part(compiled(sourceOf(body)))].map((program) => {
      const plc = benchOn(new Cpu(program, { coverage, scanMicros: 100_000, onOperationError: 'continue' }));
      if (mocks) plc.cpu.allowMocks();
      return plc;
    });
    for (const values of scans) {
      for (const plc of [shared, plain]) plc.set(values).run();
      expect(Buffer.compare(shared.cpu.snapshot().bytes, plain.cpu.snapshot().bytes)).toBe(0);
      expect(shared.cpu.lastError?.message).toBe(plain.cpu.lastError?.message);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});

test('a further instance adds a call, and not a copy of the block', () => {
  const body = 'wait(IN := go, PT := T#1s); inner(step := a); table[a] := b / given;';
  const sizeOf = ({ routines, at, probeBase }) =>
    writeModule(routines, PLAIN, { size: at.layout.size, probeBase }).length;
  const [few, many] = [4, 24].map((count) => sizeOf(compiled(sourceOf(body, count))));
  const [fewApart, manyApart] = [4, 24].map((count) => sizeOf(part(compiled(sourceOf(body, count)))));
  expect(many - few).toBeLessThan((manyApart - fewApart) / 4);
});

test('a force holds in one instance of shared code, and leaves the others free', () => {
  const plc = benchOn(new Cpu(compiled(sourceOf('a := 5; b := a;'))));
  plc.cpu.forces.force(plc.view('unit1.a'), 9);
  plc.run();
  expect([0, 1, 2].map((n) => plc.get(`unit${n}.b`))).toEqual([5, 9, 5]);
});

test('the watchdog names the instance whose loop does not end', () => {
  const plc = benchOn(new Cpu(compiled(sourceOf('WHILE go DO a := a + 1; END_WHILE;'))));
  expect(() => plc.set({ X2: 1 }).run()).toThrow(/unit2/);
});

test.each([
  ['a := given + 32767; q := a < 0;', { a: -32768, q: true }],
  ['a := given + 32767; b := a / 2;', { b: -16384 }],
  ['a := given + 32767; q := INT_TO_DINT(a) = -32768;', { q: true }],
  ['a := SEL(go, given + 32767, 0); b := MAX(a, -5);', { b: -5 }],
  ['a := given + 32767; b := a / -1; q := b < 0;', { b: -32768, q: true }],
  ['a := -7; b := a / 2;', { b: -3 }],
])('an INT in shared code has wrapped before it is used again: %s', (body, expected) => {
  const plc = benchOn(new Cpu(compiled(sourceOf(body))));
  plc.run();
  for (const [label, value] of Object.entries(expected)) expect(plc.get(`unit1.${label}`)).toBe(value);
});
