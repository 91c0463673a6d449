import { parentPort } from 'node:worker_threads';
import { CrewMember, type CrewOrders } from './crew.ts';

parentPort?.on('message', (orders: CrewOrders) => new CrewMember(orders).follow());
