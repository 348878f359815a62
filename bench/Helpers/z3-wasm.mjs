// Prints Z3's version once it is warm. Then, for each path of an SMT-LIB script on standard input, prints the verdict
// and the seconds that the check took after the script was read. The argument is the limit for a check, in seconds.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { init } from 'z3-solver';

const { Z3 } = await init();

async function check(script, limit) {
  const context = Z3.mk_context(Z3.mk_config());
  const solver = Z3.mk_solver_for_logic(context, Z3.mk_string_symbol(context, script.match(/set-logic (\w+)/)[1]));
  Z3.solver_inc_ref(context, solver);
  Z3.solver_from_string(context, solver, script);
  const timer = setTimeout(() => Z3.interrupt(context), 1000 * limit);
  const start = performance.now();
  const verdict = ['unsat', 'unknown', 'sat'][await Z3.solver_check(context, solver) + 1];
  const seconds = (performance.now() - start) / 1000;
  clearTimeout(timer);
  Z3.solver_dec_ref(context, solver);
  Z3.del_context(context);
  return `${verdict} ${seconds}`;
}

await check('(set-logic LIA)(declare-const n Int)(assert (forall ((x Int)) (or (< (* 2 x) n) (> (* 2 x) (+ n 1)))))', 30);
console.log(Z3.get_full_version());
for await (const path of createInterface({ input: process.stdin }))
  console.log(await check(readFileSync(path, 'utf8'), Number(process.argv[2])));
process.exit();
