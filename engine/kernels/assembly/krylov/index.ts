// The kernels of the iterative solvers. Their tasks are short, so the other threads wait for them here, not in JavaScript.
import { waitFor } from '../wait';
import { gram, mix } from './blocks';
import { BACKWARD, FINISHED, GRAM, IDLE, MIX, POSTED, RANGES, TASK } from './layout';
import { rows } from './rows';

/** Does one thread's part of the task in the mailbox. */
export function work(thread: i32): void {
  const task = load<i32>(TASK),
    first = load<i32>(RANGES + 8 * thread),
    end = load<i32>(RANGES + 8 * thread, 4);
  if (task === GRAM) gram(first, end, thread);
  else if (task === MIX) mix(first, end, thread);
  else if (task !== IDLE) rows(first, end, task === BACKWARD);
}

/** Does the task together with the threads that serve. */
export function share(others: i32): void {
  atomic.store<i32>(FINISHED, 0);
  atomic.add<i32>(POSTED, 1);
  atomic.notify(POSTED, -1);
  work(0);
  waitFor(FINISHED, others);
}

export function serve(thread: i32): void {
  for (let count = 1; ; count++) {
    waitFor(POSTED, count);
    work(thread);
    atomic.add<i32>(FINISHED, 1);
    atomic.notify(FINISHED, 1);
  }
}
