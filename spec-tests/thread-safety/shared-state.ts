import { scenario } from 'pthread-spec/scenario';

scenario('strtok-shared-position', ({ main, thread, onlyInC }) => {
  onlyInC('the reference does not have this function');
  const [a, b, x, y] = [...'abxy'].map((letter) => letter.charCodeAt(0)) as [number, number, number, number];
  main.next_token('a b').returns(a);
  thread('other').next_token('x y').returns(x);
  main
    .next_token(null)
    .observes()
    .means({
      [b]: "a thread's next strtok() goes on in that thread's own string",
      [y]: "a thread's next strtok() returns a token of the string that another thread has begun since",
      else: "a thread's next strtok() returns a token of neither string",
    });
});

scenario('gmtime-shared-result', ({ main, thread, storage, onlyInC }) => {
  onlyInC('the reference does not have this function');
  const [year, others] = [storage('void *', 'year'), storage('void *', 'others')];
  main.year_from_gmtime(0).into(year);
  main.points_to(year, 70).returns('nonzero');
  thread('other').year_from_gmtime(365).into(others);
  main.points_to(year, 70).observes('intact:').means({
    0: 'a call of gmtime() in one thread overwrites the result that another thread holds',
    nonzero: 'a call of gmtime() in one thread leaves the result that another thread holds',
  });
});

scenario('getenv-concurrent-readers', ({ main, thread, storage, race, onlyInC }) => {
  onlyInC('the reference has no environment');
  const [first, second] = [thread('first'), thread('second')];
  const [kept, value] = [storage('void *', 'kept'), storage('void *', 'value', { local: true })];
  for (const name of ['A', 'B', 'C']) main.setenv(`PTHREAD_SPEC_${name}`, name, 1);
  main.getenv('PTHREAD_SPEC_C').into(kept);
  race([first, second], 20_000, (t) => {
    const name = t === first ? 'A' : 'B';
    t.getenv(`PTHREAD_SPEC_${name}`).into(value);
    t.has_text(value, name).returns('nonzero');
  });
  main.has_text(kept, 'C').returns('nonzero').shows('intact:');
});

scenario('setenv-races-getenv', ({ main, onlyInC }) => {
  onlyInC('the reference has no environment');
  // From now on the array is the library's own, which it may free.
  main.setenv('PTHREAD_SPEC_A', 'A', 1);
  main.environment_moves().undefined();
});

scenario('functions-thread-safe', ({ main, thread, storage, race }) => {
  const [block, mark] = [
    storage('void *', 'block', { local: true }),
    storage('int', 'mark', { local: true }),
  ];
  const [threads, given] = [[thread('first'), thread('second')], storage('void *', 'given')];
  const words = { nonzero: 'each thread gets memory of its own', 0: 'two threads get the same memory' };
  race(threads, 5000, (t) => {
    const own = 1 + threads.indexOf(t);
    t.new_table(1).into(block);
    t.sets(mark, own);
    t.saves(mark, block);
    t.dawdle();
    t.points_to(block, own).returns('nonzero').means(words);
    t.free(block);
  });
  race(threads, (t) => t.run_popen().returns(0));
  thread('allocator').new_table(1).into(given);
  main
    .free(given)
    .shows()
    .means(
      "after threads have allocated memory and called popen() at once, free() of another thread's block",
    );
});

scenario('strerror-shared-result', ({ main, thread, storage }) => {
  const [text, copy, others] = [
    storage('void *', 'text'),
    storage('void *', 'copy'),
    storage('void *', 'others'),
  ];
  // A library is likeliest to need a buffer for a number that has no message.
  main.strerror(12345).into(text);
  main.copy_text(text).into(copy);
  thread('other').strerror(23456).into(others);
  main.same_text(text, copy).observes('intact:').means({
    0: 'a call of strerror() in one thread overwrites the message that another thread holds',
    nonzero: 'a call of strerror() in one thread leaves intact the message that another thread holds',
  });
});

scenario('rand-shared-sequence', ({ main, thread, storage }) => {
  const first = storage('int', 'first');
  main.srand(7);
  main.rand().into(first);
  thread('other').srand(7);
  main.draws(first).observes('restarted:').means({
    0: "srand() in one thread leaves another thread's sequence alone",
    nonzero: "srand() in one thread restarts another thread's sequence",
  });
});

scenario('setlocale-affects-all-threads', ({ main, thread, onlyInC }) => {
  onlyInC('the reference has no locales');
  const [plain, own] = [thread('plain'), thread('own')];
  own.use_locale('C.UTF-8');
  own.has_multibyte_locale().returns('nonzero');
  for (const t of [main, plain]) t.has_multibyte_locale().returns(0);
  own.use_locale('C');
  main.set_global_locale('C.UTF-8');
  for (const t of [main, plain, thread('later')]) t.has_multibyte_locale().returns('nonzero');
  own.has_multibyte_locale().returns(0).shows().means({
    0: 'setlocale() changes the locale of every thread but one that has called uselocale()',
    nonzero: 'setlocale() changes the locale of a thread that has called uselocale()',
  });
});
