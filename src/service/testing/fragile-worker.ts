import { parentPort } from 'node:worker_threads';

parentPort.on('message', (order) => {
  if (order === 'close') parentPort.close();
  else if (order.request.end === 'exit') process.exit(3);
  else if (order.request.end === 'throw') throw new Error('out of memory');
  else parentPort.postMessage({ result: 'done' });
});
