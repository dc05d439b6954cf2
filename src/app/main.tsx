import { createRoot } from 'react-dom/client';
import { App } from './shell/App.js';
import { createServices, ServicesContext } from './state/services.js';
import './styles/theme.css';
import './styles/controls.css';
import './styles/shell.css';
import './styles/cards.css';
import './styles/views.css';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root');

createRoot(root).render(
  <ServicesContext value={createServices()}>
    <App />
  </ServicesContext>,
);
