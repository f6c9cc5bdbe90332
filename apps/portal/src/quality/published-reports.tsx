import { QualityReportsDocument } from '../../generated/publication';
import type { ReportKind } from '../../generated/publication';
import { useAsk } from '../api/hooks';
import { Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { Table } from '../ui/table';
import { describeInstant } from '../ui/time';

const TITLES: Readonly<Record<ReportKind, string>> = {
  forecast: 'Forecast efficiency',
  welfare: 'Welfare',
  reductions: 'Reductions of capacity',
  annual: 'Annual report',
};

export function PublishedReports({ region }: { readonly region: string }) {
  const answer = useAsk('publication', QualityReportsDocument, { region });
  return (
    <Card
      title="Periodic reports"
      lead="The region’s published reports, the latest first, whatever period is chosen above."
    >
      <Loaded answer={answer}>
        {({ reports }) =>
          reports.length === 0 ? (
            <Empty>No report is published for this region yet. They show here once the RCC publishes them.</Empty>
          ) : (
            <Table
              label="Periodic reports"
              rows={reports.toReversed()}
              columns={[
                { title: 'Report', cell: ({ kind, download }) => <a href={download}>{TITLES[kind]}</a> },
                {
                  title: 'Period',
                  cell: ({ firstDay, lastDay }) => (
                    <span className="nowrap">
                      {firstDay} to {lastDay}
                    </span>
                  ),
                },
                {
                  title: 'Published',
                  cell: ({ publication }) => <span className="nowrap">{describeInstant(publication.publishedAt)}</span>,
                },
                {
                  title: 'Version',
                  cell: ({ publication: { version, correction } }) =>
                    correction ? `${version}: ${correction}` : version,
                },
              ]}
            />
          )
        }
      </Loaded>
    </Card>
  );
}
