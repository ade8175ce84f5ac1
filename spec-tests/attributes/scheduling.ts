import { scenario } from 'pthread-spec/scenario';

scenario('attr-inheritsched-default', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getinheritsched(attr, out('PTHREAD_INHERIT_SCHED', 'PTHREAD_EXPLICIT_SCHED'));
});

scenario('attr-inheritsched-inherit', ({ main, thread, storage, out }) => {
  const creator = thread('creator', { priority: 10 });
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_INHERIT_SCHED');
  main.pthread_attr_setschedpolicy(attr, 'SCHED_RR');
  main.pthread_attr_setschedparam(attr, 20);
  creator.pthread_create(worker, attr, worker, null);
  worker.pthread_getschedparam(worker, out('SCHED_FIFO'), out(10));
});

scenario('attr-inheritsched-explicit', ({ main, thread, storage, out }) => {
  const creator = thread('creator', { priority: 10 });
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_EXPLICIT_SCHED');
  main.pthread_attr_getinheritsched(attr, out('PTHREAD_EXPLICIT_SCHED'));
  main.pthread_attr_setschedpolicy(attr, 'SCHED_RR');
  main.pthread_attr_setschedparam(attr, 20);
  creator.pthread_create(worker, attr, worker, null);
  worker.pthread_getschedparam(worker, out('SCHED_RR'), out(20)).shows();
});

scenario('attr-inheritsched-explicit-defaults', ({ main, thread, storage, out }) => {
  const [policy, priority] = [
    storage('int', 'default_policy'),
    storage('struct sched_param', 'default_priority'),
  ];
  const creator = thread('creator', { priority: 10 });
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_EXPLICIT_SCHED');
  main.pthread_attr_getschedpolicy(attr, policy);
  main.pthread_attr_getschedparam(attr, priority);
  creator.pthread_create(worker, attr, worker, null);
  worker.pthread_getschedparam(worker, out(policy), out(priority)).means({
    default_policy: 'it gets that default',
    else: "a real-time thread's pthread_create() gives the new thread a policy other than the attributes object's default",
  });
});

scenario('attr-inheritsched-einval', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main
    .pthread_attr_setinheritsched(attr, 12345)
    .mayFail('EINVAL', 'ENOTSUP', 0)
    .means('pthread_attr_setinheritsched() with an invalid value');
});

scenario('attr-schedpolicy-set', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  for (const policy of ['SCHED_FIFO', 'SCHED_RR', 'SCHED_OTHER'] as const) {
    main.pthread_attr_setschedpolicy(attr, policy);
    main.pthread_attr_getschedpolicy(attr, out(policy));
  }
});

scenario('attr-schedpolicy-default', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getschedpolicy(attr, out('SCHED_OTHER', 'SCHED_FIFO', 'SCHED_RR'));
  main.pthread_attr_getschedparam(attr, out()).shows('priority');
});

scenario('attr-schedpolicy-einval', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main
    .pthread_attr_setschedpolicy(attr, 12345)
    .mayFail('EINVAL', 'ENOTSUP', 0)
    .means('pthread_attr_setschedpolicy() with an invalid value');
});

scenario('attr-schedparam-set', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setschedpolicy(attr, 'SCHED_FIFO');
  main.pthread_attr_setschedparam(attr, 20);
  main.pthread_attr_getschedparam(attr, out(20));
});

scenario('attr-schedparam-before-policy', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setschedpolicy(attr, 'SCHED_OTHER');
  main
    .pthread_attr_setschedparam(attr, 20)
    .returns('EINVAL', 'ENOTSUP', 0)
    .means('pthread_attr_setschedparam() with a real-time priority under SCHED_OTHER');
});

scenario('attr-schedparam-checked-at-create', ({ main, thread, storage, int, not, needs }) => {
  needs('realtime');
  const error = int('error');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_EXPLICIT_SCHED');
  main.pthread_attr_setschedpolicy(attr, 'SCHED_FIFO');
  main.pthread_attr_setschedparam(attr, 12345).returns('EINVAL', 'ENOTSUP', 0).shows('setting').into(error);
  main.when(error, 0, () =>
    main.pthread_create(worker, attr, worker, null).returns('EINVAL', not(0)).shows('creating'),
  );
});

scenario('attr-schedparam-einval', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setschedpolicy(attr, 'SCHED_FIFO');
  main
    .pthread_attr_setschedparam(attr, 12345)
    .mayFail('EINVAL', 'ENOTSUP', 0)
    .means('pthread_attr_setschedparam() with a priority out of range');
});

scenario('attr-scope-default', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getscope(attr, out('PTHREAD_SCOPE_SYSTEM', 'PTHREAD_SCOPE_PROCESS'));
});

scenario('attr-scope-one-supported', ({ main, storage, int, out }) => {
  const error = int('error');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main
    .pthread_attr_setscope(attr, 'PTHREAD_SCOPE_SYSTEM')
    .returns(0, 'ENOTSUP')
    .shows('system scope')
    .into(error);
  main.when(error, 0, () => main.pthread_attr_getscope(attr, out('PTHREAD_SCOPE_SYSTEM')));
  main.when(error, 'ENOTSUP', () => {
    main.pthread_attr_setscope(attr, 'PTHREAD_SCOPE_PROCESS');
    main.pthread_attr_getscope(attr, out('PTHREAD_SCOPE_PROCESS'));
  });
});

scenario('attr-scope-enotsup', ({ main, storage, int, out }) => {
  const error = int('error');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main
    .pthread_attr_setscope(attr, 'PTHREAD_SCOPE_PROCESS')
    .returns('ENOTSUP', 0)
    .shows('process scope')
    .into(error);
  main.when(error, 0, () => main.pthread_attr_getscope(attr, out('PTHREAD_SCOPE_PROCESS')));
});

scenario('attr-scope-einval', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main
    .pthread_attr_setscope(attr, 12345)
    .mayFail('EINVAL', 'ENOTSUP', 0)
    .means('pthread_attr_setscope() with an invalid value');
});
