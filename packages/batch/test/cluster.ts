// A real Slurm cluster of two one-core nodes on loopback. It needs root, and Debian's slurmctld, slurmd, slurm-client and munge.

import { type ChildProcess, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { runProgram } from "../../../test/support/run.js";
import { until } from "./support.js";

export const MAX_ARRAY_SIZE = 3;

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export class Cluster {
  private readonly home = mkdtempSync(join(tmpdir(), "funtools-slurm-"));
  private readonly daemons: ChildProcess[] = [];
  readonly env = { SLURM_CONF: join(this.home, "slurm.conf") };

  run(program: string, ...words: string[]): string {
    return runProgram(program, words, { env: this.env }).stdout.trim();
  }

  async start(): Promise<void> {
    if (process.getuid?.() !== 0) throw new Error("slurmd needs root");
    const at = (name: string) => join(this.home, name);
    const [host] = hostname().split(".");
    const [control, ...ports] = await freePorts(3);
    chmodSync(this.home, 0o755);
    for (const folder of ["state", "spool"]) mkdirSync(at(folder));
    const settings = {
      ClusterName: "funtools",
      SlurmctldHost: `${host}(127.0.0.1)`,
      SlurmctldPort: control,
      CommunicationParameters: "NoCtldInAddrAny,NoInAddrAny",
      SlurmUser: "root",
      AuthInfo: `socket=${at("munge")}`,
      StateSaveLocation: at("state"),
      SlurmdSpoolDir: at("spool/%n"),
      SlurmctldPidFile: at("control.pid"),
      SlurmdPidFile: at("%n.pid"),
      // No control groups, and no look at the real hardware.
      ProctrackType: "proctrack/linuxproc",
      TaskPlugin: "task/none",
      MpiDefault: "none",
      SlurmdParameters: "config_overrides",
      SelectType: "select/cons_tres",
      SelectTypeParameters: "CR_CPU",
      SchedulerParameters: "batch_sched_delay=0,sched_interval=1",
      ReturnToService: 2,
      MaxArraySize: MAX_ARRAY_SIZE,
    };
    const lines = [
      ...Object.entries(settings).map(([key, value]) => `${key}=${value}`),
      ...ports.map((port, i) => `NodeName=node${i} NodeHostname=${host} NodeAddr=127.0.0.1 Port=${port} CPUs=1`),
      "PartitionName=main Nodes=ALL Default=YES",
    ];
    writeFileSync(this.env.SLURM_CONF, `${lines.join("\n")}\n`);
    writeFileSync(at("key"), randomBytes(256), { mode: 0o400 });
    const files = [`--key-file=${at("key")}`, `--pid-file=${at("munge.pid")}`, `--seed-file=${at("seed")}`];
    await this.daemon("munged", "--foreground", "--force", `--socket=${at("munge")}`, ...files);
    await until(() => this.run("munge", "--no-input", `--socket=${at("munge")}`));
    await this.daemon("slurmctld", "-D");
    for (const i of ports.keys()) await this.daemon("slurmd", "-D", "-N", `node${i}`);
    await until(() => this.run("sinfo", "--noheader", "--states=idle", "--format=%D") === "2");
  }

  async stop(): Promise<void> {
    try {
      if (this.daemons.length === 4) {
        this.run("scancel", "--partition=main");
        await until(() => this.run("squeue", "--noheader") === "");
      }
    } finally {
      for (const daemon of this.daemons.reverse()) {
        const timer = setTimeout(() => daemon.kill("SIGKILL"), 5000);
        if (daemon.kill()) await once(daemon, "exit");
        clearTimeout(timer);
      }
      rmSync(this.home, { recursive: true, force: true });
    }
  }

  private async daemon(program: string, ...words: string[]): Promise<void> {
    const child = spawn(program, words, {
      env: { ...this.env, PATH: `${process.env.PATH}:/usr/sbin` },
      stdio: "ignore",
    });
    await once(child, "spawn");
    this.daemons.push(child);
  }
}
