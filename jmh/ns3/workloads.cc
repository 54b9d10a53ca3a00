// The scenarios beacon and aodv-cbr for ns-3.37, with the same radio and the same offered load.
// Usage: workloads --nodes=1000        or        workloads --trace=rwp-1500-1.ns2
#include "ns3/aodv-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"
#include "ns3/traffic-control-module.h"
#include "ns3/wifi-module.h"

using namespace ns3;

static uint64_t offered = 0;
static uint64_t delivered = 0;

static NetDeviceContainer InstallWifi(const NodeContainer& nodes) {
  YansWifiChannelHelper channel;
  channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
  channel.AddPropagationLoss("ns3::TwoRayGroundPropagationLossModel", "Frequency", DoubleValue(2.4e9),
                             "HeightAboveZ", DoubleValue(1.5));
  YansWifiPhyHelper phy;
  phy.SetChannel(channel.Create());
  for (auto key : {"TxPowerStart", "TxPowerEnd"}) phy.Set(key, DoubleValue(20));
  for (auto key : {"CcaEdThreshold", "CcaSensitivity"}) phy.Set(key, DoubleValue(-82.58));
  phy.Set("RxSensitivity", DoubleValue(-101.414));  // ns-3 adds 0.414 dB for a channel of 22 MHz
  phy.SetPreambleDetectionModel("ns3::ThresholdPreambleDetectionModel", "MinimumRssi", DoubleValue(-68.88));
  WifiHelper wifi;
  wifi.SetStandard(WIFI_STANDARD_80211b);
  wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode", StringValue("DsssRate2Mbps"),
                               "NonUnicastMode", StringValue("DsssRate2Mbps"), "ControlMode",
                               StringValue("DsssRate1Mbps"));
  WifiMacHelper mac;
  mac.SetType("ns3::AdhocWifiMac");
  return wifi.Install(phy, mac, nodes);
}

static void SendBeacon(Ptr<NetDevice> device, Ptr<UniformRandomVariable> random) {
  offered++;
  device->Send(Create<Packet>(100), device->GetBroadcast(), 0x88b5);
  Simulator::Schedule(Seconds(random->GetValue(0.9, 1.1)), SendBeacon, device, random);
}

static bool OnBeacon(Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) {
  delivered++;
  return true;
}

static Time SetUpBeacons(uint32_t count) {
  NodeContainer nodes(count);
  auto random = CreateObject<UniformRandomVariable>();
  auto places = CreateObject<ListPositionAllocator>();
  double side = 1500 * std::sqrt(count / 50.0);
  for (uint32_t i = 0; i < count; i++) places->Add(Vector(random->GetValue(0, side), random->GetValue(0, side), 0));
  MobilityHelper mobility;
  mobility.SetPositionAllocator(places);
  mobility.Install(nodes);
  NetDeviceContainer devices = InstallWifi(nodes);
  for (uint32_t i = 0; i < count; i++) {
    devices.Get(i)->SetReceiveCallback(MakeCallback(OnBeacon));
    Simulator::ScheduleWithContext(i, Seconds(random->GetValue()), SendBeacon, devices.Get(i), random);
  }
  return Seconds(100);
}

static void SendDatagram(Ptr<Socket> socket, Address to) {
  offered++;
  socket->SendTo(Create<Packet>(512), 0, to);
  Simulator::Schedule(MilliSeconds(250), SendDatagram, socket, to);
}

static void OnDatagram(Ptr<Socket> socket) {
  while (socket->Recv()) delivered++;
}

static Time SetUpFlows(const std::string& trace) {
  NodeContainer nodes(50);
  Ns2MobilityHelper(trace).Install();
  NetDeviceContainer devices = InstallWifi(nodes);
  AodvHelper aodv;
  aodv.Set("EnableHello", BooleanValue(false));
  InternetStackHelper stack;
  stack.SetRoutingHelper(aodv);
  stack.SetIpv6StackInstall(false);
  stack.Install(nodes);
  Ipv4InterfaceContainer addresses = Ipv4AddressHelper("10.0.0.0", "255.255.0.0").Assign(devices);
  TrafficControlHelper().Uninstall(devices);
  // We have no ARP, so ns-3 is spared it too.
  for (uint32_t pair = 0; pair < 50 * 50; pair++) {
    uint32_t node = pair / 50, other = pair % 50;
    if (node == other) continue;
    auto arp = nodes.Get(node)->GetObject<Ipv4L3Protocol>()->GetInterface(1)->GetArpCache();
    ArpCache::Entry* known = arp->Add(addresses.GetAddress(other));
    known->SetMacAddress(devices.Get(other)->GetAddress());
    known->MarkPermanent();
  }
  for (uint32_t flow = 0; flow < 10; flow++) {
    auto sink = Socket::CreateSocket(nodes.Get(flow + 10), UdpSocketFactory::GetTypeId());
    sink->Bind(InetSocketAddress(Ipv4Address::GetAny(), 9));
    sink->SetRecvCallback(MakeCallback(OnDatagram));
    auto source = Socket::CreateSocket(nodes.Get(flow), UdpSocketFactory::GetTypeId());
    Address to = InetSocketAddress(addresses.GetAddress(flow + 10), 9);
    Simulator::ScheduleWithContext(flow, Seconds(10 + flow), SendDatagram, source, to);
  }
  return Seconds(300);
}

int main(int argc, char** argv) {
  uint32_t nodes = 1000;
  std::string trace;
  CommandLine line;
  line.AddValue("nodes", "the number of nodes that send beacons", nodes);
  line.AddValue("trace", "an ns-2 trace of 50 nodes, for AODV in place of beacons", trace);
  line.Parse(argc, argv);
  Simulator::Stop(trace.empty() ? SetUpBeacons(nodes) : SetUpFlows(trace));
  Simulator::Run();
  std::cout << offered << " offered, " << delivered << " delivered\n";
  Simulator::Destroy();
}
