import { Controller, Get, Inject, Param, Res } from '@nestjs/common';
import { csvOf, idOf, Operations } from '@tieline/operations';
import { Allow, bufferOf, Caller, ROLES } from '@tieline/platform';
import type { Session } from '@tieline/platform';
import { fileStemOf } from '@tieline/tables';
import type { Response } from 'express';
import { pipeline } from 'node:stream/promises';

@Controller('ccc')
export class DownloadsController {
  constructor(@Inject(Operations) private readonly operations: Operations) {}

  @Allow('operator', 'rcc', 'regulator')
  @Get('runs/:id/study.zip')
  async study(@Caller() caller: Session, @Param('id') id: string, @Res() response: Response) {
    const zip = await this.operations.calculations.exportStudy(caller, idOf(id));
    response.attachment(`run-${id}.zip`).send(bufferOf(zip));
  }

  @Allow(...ROLES)
  @Get('runs/:id/:table.csv')
  async table(
    @Caller() caller: Session,
    @Param('id') id: string,
    @Param('table') name: string,
    @Res() response: Response,
  ) {
    const { calculations, results } = this.operations;
    const { definition, pieces } = await results.open(caller, await calculations.find(caller, idOf(id)), name);
    await pipeline(csvOf(definition, pieces), response.attachment(`${fileStemOf(definition.name)}.csv`));
  }

  @Allow(...ROLES)
  @Get('submissions/:id')
  async submission(@Caller() caller: Session, @Param('id') id: string, @Res() response: Response) {
    const { fileName, content } = await this.operations.archive.file(caller, idOf(id));
    response.attachment(fileName).type('application/octet-stream').send(content);
  }

  @Allow(...ROLES)
  @Get('submissions/:id/acknowledgement.xml')
  async acknowledgement(@Caller() caller: Session, @Param('id') id: string, @Res() response: Response) {
    const document = await this.operations.archive.acknowledgement(caller, idOf(id));
    response.attachment(`acknowledgement-${id}.xml`).send(document);
  }
}
