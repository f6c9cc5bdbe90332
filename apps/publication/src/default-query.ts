import type { PublishedDay } from './days/day-types';

const DAYS = 'days { region day title synthetic mtuMinutes }';

/** What GraphiQL opens with: a query that has an answer, for the middle of the first of these days. */
export function defaultQuery(days: readonly PublishedDay[]): string {
  const first = days.at(0);
  if (!first) return `{\n  ${DAYS}\n}\n`;
  const fields = {
    'pre-final':
      'domainBeforeNominations(AT, first: 2) {\n    totalCount\n    rows { id ram ptdfs { hub value } }\n  }',
    'day-ahead':
      'domain(AT, presolved: true, first: 2) {\n    totalCount\n    download\n    rows { id fmax frm fcore amr ram }\n  }',
    ntc: 'ntcs(AT) {\n    rows { from to mw }\n  }',
    allocate: 'allocations(AT) {\n    rows { from to product mw }\n  }',
    couple: 'prices(AT) {\n    rows { zone price netPosition }\n  }',
  };
  const at = `region: "${first.region}", day: "${first.day}", mtu: "${first.mtus[Math.floor(first.mtus.length / 2)]}"`;
  const published = Object.entries(fields)
    .filter(([part]) => first.publications.some((own) => own.part === part && own.timeframe === 'day-ahead'))
    .map(([, text]) => `  ${text.replace('AT', at)}\n`);
  return `# Ctrl+Enter runs the query.\n# The book explains every field.\n{\n  ${DAYS}\n${published.reverse().join('')}}\n`;
}
