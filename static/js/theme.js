// Applies the theme that was chosen in this browser. It is not a module, so that it runs before the first paint.
{
  const KEY = "eulermark-theme";
  const root = document.documentElement;

  const showChoice = () => {
    for (const input of document.getElementsByName("theme")) {
      if (input instanceof HTMLInputElement) input.checked = input.value === root.dataset.theme;
    }
  };
  const load = () => {
    try {
      root.dataset.theme = localStorage.getItem(KEY) ?? "system";
    } catch {
      root.dataset.theme = "system"; // The browser forbids storage.
    }
    showChoice();
  };

  load();
  addEventListener("DOMContentLoaded", showChoice);
  addEventListener("storage", load);
  addEventListener("pageshow", (event) => event.persisted && load());
  addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.name !== "theme") return;
    root.dataset.theme = target.value;
    showChoice();
    localStorage.setItem(KEY, target.value);
  });
}
