import { Controller, Get, Inject, Param, Res } from '@nestjs/common';
import { REPORT_KINDS } from '@tieline/market';
import { idOf, Operations } from '@tieline/operations';
import { Allow, Caller, Refusal, ROLES } from '@tieline/platform';
import type { Session } from '@tieline/platform';
import type { Response } from 'express';

@Controller('rcc')
export class ReportsController {
  constructor(@Inject(Operations) private readonly operations: Operations) {}

  @Allow(...ROLES)
  @Get('runs/:id/:kind-report.html')
  async report(
    @Caller() caller: Session,
    @Param('id') id: string,
    @Param('kind') name: string,
    @Res() response: Response,
  ) {
    const kind = REPORT_KINDS.find((own) => own === name);
    if (!kind) throw new Refusal('NOT_FOUND', `"${name}" is none of ${REPORT_KINDS.join(', ')}`);
    response.attachment(`${kind}-report.html`).send(await this.operations.calculations.report(caller, idOf(id), kind));
  }
}
