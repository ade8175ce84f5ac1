import { scenario } from 'pthread-spec/scenario';

scenario('attr-inheritsched-default', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getinheritsched(attr, out('PTHREAD_INHERIT_SCHED', 'PTHREAD_EXPLICIT_SCHED'));
});

scenario('attr-inheritsched-inherit', ({ main, thread, out, each, threadattr, needs }) => {
  needs('realtime');
  const policy = each(['SCHED_FIFO', 'SCHED_RR']);
  const attr = threadattr('attr', {
    policy: policy === 'SCHED_RR' ? 'SCHED_FIFO' : 'SCHED_RR',
    priority: 20,
    detached: policy === 'SCHED_RR',
  });
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_INHERIT_SCHED');
  main.pthread_attr_getinheritsched(attr, out('PTHREAD_INHERIT_SCHED'));
  const [creator, worker, next] = [thread('creator'), thread('worker'), thread('next')];
  main.pthread_setschedparam(creator, policy, 10);
  creator.pthread_create(worker, attr, worker, null);
  worker.pthread_getschedparam(worker, out(policy), out(10)).shows();
  worker.runs_under(policy, 10).returns('nonzero');
  // What counts is the creator's priority at the time of the call.
  creator.pthread_setschedprio(creator, 15);
  creator.pthread_create(next, attr, next, null);
  main.pthread_getschedparam(next, out(policy), out(15));
  next.runs_under(policy, 15).returns('nonzero');
  main.pthread_getschedparam(worker, out(policy), out(10));
  // And so does its policy.
  const last = thread('last');
  creator.pthread_setschedparam(creator, 'SCHED_OTHER', 0);
  creator.pthread_create(last, attr, last, null);
  last.runs_under('SCHED_OTHER', 0).returns('nonzero');
});

scenario('attr-inheritsched-inherit-needs-no-privilege', ({ main, thread, storage, out, threadattr }) => {
  const attr = threadattr('attr', { policy: 'SCHED_FIFO', priority: 20 });
  const [policy, priority] = [storage('int', 'own_policy'), storage('struct sched_param', 'own_priority')];
  const worker = thread('worker');
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_INHERIT_SCHED');
  main.drop_privilege();
  main.pthread_getschedparam(main, policy, priority);
  main.pthread_create(worker, attr, worker, null).returns(0).shows();
  main.pthread_getschedparam(worker, out(policy), out(priority));
});

scenario('attr-inheritsched-explicit', ({ main, thread, routine, storage, out, each, threadattr, needs }) => {
  needs('realtime');
  const [own, policy, priority, more] = each({
    'SCHED_RR from a SCHED_FIFO creator': [10, 'SCHED_RR', 20, {}],
    "the creator's policy and a lower priority": [10, 'SCHED_FIFO', 5, {}],
    "the creator's priority and another policy": [10, 'SCHED_RR', 10, {}],
    'SCHED_OTHER from a SCHED_FIFO creator': [10, 'SCHED_OTHER', 0, {}],
    'a detached thread from an ordinary creator': [undefined, 'SCHED_FIFO', 20, { detached: true }],
    'a supplied stack': [undefined, 'SCHED_FIFO', 20, { ownStack: 256 * 1024 }],
  });
  const attr = threadattr('attr', { policy, priority, ...more });
  main.pthread_attr_getinheritsched(attr, out('PTHREAD_EXPLICIT_SCHED'));
  const creator = thread('creator', { priority: own });
  const [first, worker] = [storage('pthread_t', 'first'), thread('worker')];
  if (own) {
    // This thread looks at once, before its creator could set anything right.
    const start = routine('start', (r) => r.runs_under(policy, priority).returns('nonzero'));
    creator.pthread_create(first, attr, start, null);
    main.pthread_join(first, null);
  }
  creator.pthread_create(worker, attr, worker, null);
  worker.pthread_getschedparam(worker, out(policy), out(priority)).shows();
  worker.runs_under(policy, priority).returns('nonzero');
  if (own) creator.runs_under('SCHED_FIFO', own).returns('nonzero');
  if ('ownStack' in more) return;
  // The object serves again with other values, set before it is made explicit.
  const next = thread('next');
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_INHERIT_SCHED');
  main.pthread_attr_setschedpolicy(attr, 'SCHED_RR');
  main.pthread_attr_setschedparam(attr, 7);
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_EXPLICIT_SCHED');
  creator.pthread_create(next, attr, next, null);
  next.runs_under('SCHED_RR', 7).returns('nonzero');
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
  // Each follows each of the others.
  for (const policy of [
    'SCHED_FIFO',
    'SCHED_OTHER',
    'SCHED_RR',
    'SCHED_FIFO',
    'SCHED_RR',
    'SCHED_OTHER',
  ] as const) {
    main.pthread_attr_setschedpolicy(attr, policy);
    main.pthread_attr_getschedpolicy(attr, out(policy));
  }
});

scenario('attr-schedpolicy-keeps-priority', ({ main, storage, out, atLeast }) => {
  const [attr, param] = [storage('pthread_attr_t', 'attr'), storage('struct sched_param', 'given')];
  const [priority, same] = [storage('int', 'chosen'), storage('int', 'under_rr')];
  main.pthread_attr_init(attr);
  main.pthread_attr_setschedpolicy(attr, 'SCHED_FIFO');
  for (const end of ['sched_get_priority_max', 'sched_get_priority_min'] as const) {
    main[end]('SCHED_FIFO').returns(atLeast(0)).into(priority);
    main[end]('SCHED_RR').returns(atLeast(0)).into(same);
    main.when(same, priority, () => {
      main.sets(param, priority);
      main.pthread_attr_setschedparam(attr, param);
      for (const policy of ['SCHED_RR', 'SCHED_RR', 'SCHED_FIFO', 'SCHED_FIFO'] as const) {
        main.pthread_attr_setschedpolicy(attr, policy);
        main.pthread_attr_getschedparam(attr, out(priority));
      }
    });
  }
  main.pthread_attr_setschedparam(attr, 20);
  main.pthread_attr_setschedpolicy(attr, 'SCHED_RR');
  main.pthread_attr_getschedparam(attr, out(20)).shows();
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

scenario('attr-schedparam-set', ({ main, storage, out, each, atLeast }) => {
  const policy = each(['SCHED_FIFO', 'SCHED_RR']);
  const [attr, param] = [storage('pthread_attr_t', 'attr'), storage('struct sched_param', 'given')];
  const bound = storage('int', 'bound');
  main.pthread_attr_init(attr);
  main.pthread_attr_setschedpolicy(attr, policy);
  for (const end of ['sched_get_priority_max', 'sched_get_priority_min'] as const) {
    main[end](policy).returns(atLeast(0)).into(bound);
    main.sets(param, bound);
    main.pthread_attr_setschedparam(attr, param);
    // The object holds a copy.
    main.sets(param, 12345);
    main.pthread_attr_getschedparam(attr, out(bound));
  }
  main.pthread_attr_setschedparam(attr, 20);
  main.pthread_attr_getschedparam(attr, out(20)).shows();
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

scenario(
  'attr-schedparam-checked-at-create',
  ({ main, thread, storage, int, not, atLeast, each, threadattr, needs }) => {
    needs('realtime');
    const [policy, end, beyond] = each({
      'a priority far out of range': ['SCHED_FIFO', 'sched_get_priority_max', 12345],
      'a priority just above the range': ['SCHED_RR', 'sched_get_priority_max', 1],
      'a priority just below the range': ['SCHED_FIFO', 'sched_get_priority_min', -1],
    });
    const [error, priority, param] = [int('error'), int('wrong'), storage('struct sched_param', 'param')];
    const attr = threadattr('attr', { policy });
    const worker = thread('worker');
    main[end](policy).returns(atLeast(0)).into(priority);
    main.add(priority, beyond);
    main.sets(param, priority);
    main.pthread_attr_setschedparam(attr, param).returns('EINVAL', 'ENOTSUP', 0).shows('setting').into(error);
    main.when(error, 0, () =>
      main.pthread_create(worker, attr, worker, null).returns('EINVAL', not(0)).shows('creating'),
    );
  },
);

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
