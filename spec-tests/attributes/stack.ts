import { scenario } from 'pthread-spec/scenario';

scenario('attr-stacksize-default', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getstacksize(attr, out());
});

scenario('attr-stacksize-set', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setstacksize(attr, 1024 * 1024);
  main.pthread_attr_getstacksize(attr, out(1048576));
});

scenario('attr-stacksize-minimum', ({ main, thread, storage, onlyInC }) => {
  onlyInC('a JavaScript program cannot use a given number of bytes of its stack');
  const MiB = 1024 * 1024;
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setstacksize(attr, 12 * MiB);
  main.pthread_create(worker, attr, worker, null);
  worker.use_stack(11 * MiB);
  worker.finishes();
  main.pthread_join(worker, null).returns(0).shows('after using 11 MiB of 12, join');
});

scenario('attr-stacksize-einval', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setstacksize(attr, 'PTHREAD_STACK_MIN - 1').returns('EINVAL');
  main.pthread_attr_setstacksize(attr, 'PTHREAD_STACK_MIN').returns(0);
});

scenario('attr-stack-set', ({ main, storage, out }) => {
  const size = 256 * 1024;
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.new_stack(size).into(stack);
  main.pthread_attr_setstack(attr, stack, size);
  main.pthread_attr_getstack(attr, out(stack), out(size));
});

scenario('attr-stack-used', ({ main, thread, storage, onlyInC }) => {
  onlyInC('a JavaScript thread cannot run on memory that the program supplies');
  const size = 256 * 1024;
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.new_stack(size).into(stack);
  main.pthread_attr_setstack(attr, stack, size);
  main.pthread_create(worker, attr, worker, null);
  worker.runs_on(stack, size).returns('nonzero').shows('runs on the region:');
  main
    .runs_on(stack, size)
    .returns(0)
    .means({ 0: 'only the new thread does', nonzero: 'the creator runs on the supplied stack' });
});

scenario('attr-stack-unset', ({ main, storage }) => {
  const stack = storage('void *', 'stack');
  const size = storage('size_t', 'size');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getstack(attr, stack, size).observes();
});

scenario('attr-stack-in-use', ({ main, thread, storage }) => {
  const size = 256 * 1024;
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const [first, second] = [thread('first'), thread('second')];
  main.new_stack(size).into(stack);
  main.pthread_attr_setstack(attr, stack, size);
  main.pthread_create(first, attr, first, null);
  first.finishes();
  main
    .pthread_create(second, attr, second, null)
    .undefined()
    .means('a second pthread_create() on the stack of a terminated, unjoined thread');
});

scenario('attr-stack-einval-size', ({ main, storage }) => {
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.new_stack(256 * 1024).into(stack);
  main.pthread_attr_setstack(attr, stack, 'PTHREAD_STACK_MIN - 1').returns('EINVAL');
});

scenario('attr-stack-einval-alignment', ({ main, storage }) => {
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.new_stack(256 * 1024).into(stack);
  main
    .pthread_attr_setstack(attr, stack, 256 * 1024 - 1)
    .mayFail('EINVAL')
    .means('pthread_attr_setstack() with a stack that ends at an odd address');
});

scenario('attr-stack-eacces', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main
    .pthread_attr_setstack(attr, null, 256 * 1024)
    .mayFail('EACCES', 0, 'EINVAL')
    .means('pthread_attr_setstack() with a null address');
});

scenario('attr-guardsize-default', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getguardsize(attr, out());
});

scenario('attr-guardsize-unrounded', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setguardsize(attr, 5000);
  main.pthread_attr_getguardsize(attr, out(5000));
});

scenario('attr-guardsize-protects', ({ main, thread, storage, atLeast, onlyInC }) => {
  onlyInC('JavaScript has no inaccessible memory');
  const KiB = 1024;
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setstacksize(attr, 1024 * KiB);
  main.pthread_attr_setguardsize(attr, 256 * KiB);
  main.pthread_create(worker, attr, worker, null);
  worker
    .guard_within(1280 * KiB)
    .returns(atLeast(256 * KiB))
    .means('the size of the guard area');
  worker
    .use_stack(1152 * KiB)
    .killedBy('SIGSEGV')
    .shows();
});

scenario('attr-guardsize-none', ({ main, thread, storage, onlyInC }) => {
  onlyInC('JavaScript has no inaccessible memory');
  const KiB = 1024;
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setstacksize(attr, 1024 * KiB);
  main.pthread_attr_setguardsize(attr, 0);
  main.pthread_create(worker, attr, worker, null);
  worker
    .guard_within(1088 * KiB)
    .returns(0)
    .means({ 0: 'it has no guard area', else: 'the new thread has inaccessible memory below its stack' });
});

scenario('attr-guardsize-own-stack', ({ main, thread, storage, onlyInC }) => {
  onlyInC('JavaScript has no inaccessible memory');
  const KiB = 1024;
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.new_stack(1024 * KiB).into(stack);
  main.pthread_attr_setguardsize(attr, 64 * KiB);
  main.pthread_attr_setstack(attr, stack, 1024 * KiB);
  main.pthread_create(worker, attr, worker, null);
  worker
    .guard_within(1088 * KiB)
    .returns(0)
    .means({ 0: 'it has no guard area', else: 'the new thread has inaccessible memory below its stack' });
});

scenario('attr-guardsize-einval', ({ main, thread, storage, int, not }) => {
  const error = int('error');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  // As a size_t, -1 is SIZE_MAX.
  main.pthread_attr_setguardsize(attr, -1).returns('EINVAL', 0).into(error).means({
    0: 'pthread_attr_setguardsize() accepts SIZE_MAX, and pthread_create() then fails',
    EINVAL: 'pthread_attr_setguardsize() refuses SIZE_MAX with EINVAL',
  });
  // A library that accepts the size must not start a thread with a smaller guard.
  main.when(error, 0, () => main.pthread_create(worker, attr, worker, null).returns(not(0)));
});
