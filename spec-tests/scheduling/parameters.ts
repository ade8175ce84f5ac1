import { scenario } from 'pthread-spec/scenario';

scenario('sched-set-policy-and-priority', ({ main, thread, out }) => {
  const worker = thread('worker', { priority: 10 });
  const other = thread('other', { priority: 10 });
  main.pthread_setschedparam(worker, 'SCHED_RR', 20);
  worker.pthread_getschedparam(worker, out('SCHED_RR'), out(20)).shows();
  main.pthread_getschedparam(other, out('SCHED_FIFO'), out(10));
});

scenario('sched-get-latest', ({ main, thread, storage, out, needs }) => {
  needs('realtime');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_EXPLICIT_SCHED');
  main.pthread_attr_setschedpolicy(attr, 'SCHED_FIFO');
  main.pthread_attr_setschedparam(attr, 10);
  main.pthread_create(worker, attr, worker, null);
  main.pthread_getschedparam(worker, out('SCHED_FIFO'), out(10));
  worker.pthread_setschedparam(worker, 'SCHED_FIFO', 20);
  main.pthread_getschedparam(worker, out('SCHED_FIFO'), out(20));
  worker.pthread_setschedprio(worker, 30);
  main.pthread_getschedparam(worker, out('SCHED_FIFO'), out(30)).shows();
});

scenario('sched-get-ignores-boost', ({ main, thread, mutex, out }) => {
  const m = mutex('m', { protocol: 'inherit' });
  const low = thread('low', { priority: 10 });
  const high = thread('high', { priority: 20 });
  low.pthread_mutex_lock(m);
  high.pthread_mutex_lock(m).blocks();
  low.running_priority().returns(20).shows('runs at').means("the priority at which the mutex's owner runs");
  main.pthread_getschedparam(low, out('SCHED_FIFO'), out(10)).shows();
});

scenario('sched-other-priority', ({ main, thread }) => {
  const worker = thread('worker');
  main
    .pthread_setschedparam(worker, 'SCHED_OTHER', 10)
    .returns('EINVAL', 'ENOTSUP', 'EPERM', 0)
    .means('pthread_setschedparam() with SCHED_OTHER and a nonzero priority');
});

scenario('sched-set-goes-to-tail', ({ main, thread, int, semaphore, onlyInC }) => {
  onlyInC('JavaScript cannot confine threads to one processor or order their turns');
  const go = semaphore('go', 0);
  const peerRan = int('peer_ran');
  main.use_one_processor();
  const worker = thread('worker', { priority: 20 });
  const peer = thread('peer', { priority: 10 });
  peer
    .does(() => {
      peer.sem_wait(go);
      peer.sets(peerRan, 1);
    })
    .blocks();
  worker.does(() => {
    worker.sem_post(go);
    worker.pthread_setschedparam(worker, 'SCHED_FIFO', 10);
    worker.reads(peerRan).is(1).shows('peer ran first:').means({
      0: 'a thread that lowers its priority with pthread_setschedparam() keeps running',
      1: 'a ready thread of its new priority runs first',
    });
  });
});

scenario('sched-set-failure-changes-nothing', ({ main, thread, out, not }) => {
  const worker = thread('worker', { priority: 10 });
  main.pthread_setschedparam(worker, 'SCHED_FIFO', 12345).returns(not(0));
  main.pthread_setschedprio(worker, 12345).returns(not(0));
  main.pthread_getschedparam(worker, out('SCHED_FIFO'), out(10)).shows();
});

scenario('sched-set-einval', ({ main }) => {
  main
    .pthread_setschedparam(main, 12345, 0)
    .mayFail('EINVAL', 'ENOTSUP', 0)
    .shows('policy')
    .means('pthread_setschedparam() with an unknown policy');
  main
    .pthread_setschedparam(main, 'SCHED_FIFO', 12345)
    .mayFail('EINVAL', 'ENOTSUP', 'EPERM', 0)
    .shows('priority')
    .means('pthread_setschedparam() with a priority out of range');
});

scenario('sched-set-eperm', ({ main }) => {
  main.drop_privilege();
  main
    .pthread_setschedparam(main, 'SCHED_FIFO', 10)
    .mayFail('EPERM')
    .means('without root and with an RLIMIT_RTPRIO of 0, pthread_setschedparam() to SCHED_FIFO');
});

scenario('sched-prio-sets-priority', ({ main, thread, out, needs }) => {
  needs('realtime');
  const worker = thread('worker');
  main.pthread_setschedparam(worker, 'SCHED_RR', 10);
  main.pthread_setschedprio(worker, 20);
  worker.pthread_getschedparam(worker, out('SCHED_RR'), out(20)).shows();
});

scenario('sched-prio-lowering-keeps-head', ({ main, thread, int, semaphore, onlyInC }) => {
  onlyInC('JavaScript cannot confine threads to one processor or order their turns');
  const go = semaphore('go', 0);
  const peerRan = int('peer_ran');
  main.use_one_processor();
  const worker = thread('worker', { priority: 20 });
  const peer = thread('peer', { priority: 10 });
  const waiting = peer
    .does(() => {
      peer.sem_wait(go);
      peer.sets(peerRan, 1);
    })
    .blocks();
  worker.does(() => {
    worker.sem_post(go);
    worker.pthread_setschedprio(worker, 10);
    worker.pthread_setschedprio(worker, 10);
    worker.reads(peerRan).is(0).shows('peer ran first:').means({
      1: 'a ready thread of the new priority runs before pthread_setschedprio() returns',
      0: 'the caller keeps running',
    });
    worker.sched_yield();
    worker.reads(peerRan).is(1).means({
      0: 'a ready thread of the same priority does not run on sched_yield()',
      1: 'it runs then',
    });
  });
  waiting.returns();
});

scenario('sched-prio-einval', ({ main, thread }) => {
  const worker = thread('worker', { priority: 10 });
  main
    .pthread_setschedprio(worker, 12345)
    .mayFail('EINVAL')
    .means('pthread_setschedprio() with a priority out of range');
});

scenario('sched-prio-eperm', ({ main, thread }) => {
  const worker = thread('worker', { priority: 10 });
  main.drop_privilege();
  main
    .pthread_setschedprio(worker, 20)
    .mayFail('EPERM')
    .means(
      'without root and with an RLIMIT_RTPRIO of 0, pthread_setschedprio() to a higher real-time priority',
    );
});
