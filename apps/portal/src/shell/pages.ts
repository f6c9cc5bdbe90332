import type { ComponentType } from 'react';
import { AllocationPage } from '../allocation/allocation-page';
import { CapacitiesPage } from '../capacities/capacities-page';
import { ConstraintsPage } from '../constraints/constraints-page';
import { DomainPage } from '../domain/domain-page';
import { HandbookPage } from '../handbook/handbook-page';
import { InputsPage } from '../inputs/inputs-page';
import { OperationsPage } from '../operations/operations-page';
import { OverviewPage } from '../overview/overview-page';
import { QualityPage } from '../quality/quality-page';
import { ConfirmationPage } from '../rcc/confirmation-page';
import { ForecastPage } from '../rcc/forecast-page';
import { ReportsPage } from '../rcc/reports-page';
import { ValidationPage } from '../validation/validation-page';
import type { Caller } from './caller';

export interface PageEntry {
  readonly path: string;
  readonly name: string;
  readonly component: ComponentType;
  /** Without them it is public. The services decide what a token may do; this only keeps the menu short. */
  readonly roles?: readonly Caller['role'][];
}

/** A role lands on the first page that names it. */
export const PAGES: readonly PageEntry[] = [
  { path: '/', name: 'Overview', component: OverviewPage },
  { path: '/domain', name: 'Domain', component: DomainPage },
  { path: '/constraints', name: 'Constraints', component: ConstraintsPage },
  { path: '/allocation', name: 'Allocation', component: AllocationPage },
  { path: '/capacities', name: 'Capacities', component: CapacitiesPage },
  { path: '/quality', name: 'Data quality', component: QualityPage },
  { path: '/handbook', name: 'Handbook', component: HandbookPage },
  { path: '/operations', name: 'Operations', component: OperationsPage, roles: ['operator', 'regulator'] },
  { path: '/inputs', name: 'Inputs', component: InputsPage, roles: ['tso', 'operator'] },
  { path: '/validation', name: 'Validation', component: ValidationPage, roles: ['tso'] },
  { path: '/confirmation', name: 'Confirmation', component: ConfirmationPage, roles: ['rcc'] },
  {
    path: '/forecast',
    name: 'Forecast validation',
    component: ForecastPage,
    roles: ['rcc', 'tso', 'operator', 'regulator'],
  },
  { path: '/reports', name: 'Reports', component: ReportsPage, roles: ['rcc', 'operator', 'regulator'] },
];
