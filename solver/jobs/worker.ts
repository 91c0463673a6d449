import { assessDesign, solveDesign } from '../methods/solve.ts';
import { serveJobs } from './serve-jobs.ts';

serveJobs({ assessDesign, solveDesign });
