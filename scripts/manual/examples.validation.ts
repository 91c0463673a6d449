import { test } from 'vitest';
import { followPage } from './examples.fixture.ts';
import { pages } from './pages.ts';

const isSlow = ({ language, words }) => language === 'diff' || words.includes('slow');

test.for(pages.filter(({ blocks }) => blocks.some(isSlow)))('the slow examples of $path work', (page) =>
  followPage(page, true),
);
