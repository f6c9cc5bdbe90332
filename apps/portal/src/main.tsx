import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/hooks';
import { App } from './shell/app';
import { takeTokenFromAddress } from './api/token';
import './ui/base.css';

takeTokenFromAddress();
createRoot(document.getElementById('portal') ?? document.body).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
