using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [
    (name = "table", worker = (
      modules = [(name = "main", esModule = embed "workerd.bundle.js")],
      compatibilityDate = "2025-01-01",
    )),
  ],
);
