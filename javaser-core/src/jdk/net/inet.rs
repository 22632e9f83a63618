use std::fmt;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use javaser_derive::JavaSerializable;

use crate::Error;
use crate::jdk::bridge::{debug_as_display, default_write_object, via};
use crate::jdk::parse::parsed;

/// `java.net.InetAddress`: an IP address, and the host name that came with it. The default is
/// `0.0.0.0`.
///
/// Make one from an [`IpAddr`]. Unlike in Java, the name counts when two are compared.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct InetAddress {
    ip: IpAddr,
    host_name: Option<String>,
    scope_id: Option<u32>,
    interface: Option<String>,
}

impl InetAddress {
    /// The same address with a host name, which is not looked up.
    #[must_use]
    pub fn with_host_name(self, name: impl Into<String>) -> Self {
        Self {
            host_name: Some(name.into()),
            ..self
        }
    }

    /// The address.
    pub fn ip(&self) -> IpAddr {
        self.ip
    }

    /// The host name, if the writer knew one.
    pub fn host_name(&self) -> Option<&str> {
        self.host_name.as_deref()
    }

    /// The number of an IPv6 address's scope.
    pub fn scope_id(&self) -> Option<u32> {
        self.scope_id
    }

    /// The name of the writer's network interface to which an IPv6 address is scoped.
    pub fn scoped_interface(&self) -> Option<&str> {
        self.interface.as_deref()
    }

    fn host_address(&self) -> impl fmt::Display {
        fmt::from_fn(|f| {
            let IpAddr::V6(ip) = self.ip else {
                return write!(f, "{}", self.ip);
            };
            f.write_str(
                &ip.segments()
                    .map(|segment| format!("{segment:x}"))
                    .join(":"),
            )?;
            match (&self.interface, self.scope_id) {
                (Some(name), _) => write!(f, "%{name}"),
                (None, Some(id)) => write!(f, "%{id}"),
                (None, None) => Ok(()),
            }
        })
    }
}

impl From<IpAddr> for InetAddress {
    fn from(ip: IpAddr) -> Self {
        Self {
            ip,
            host_name: None,
            scope_id: None,
            interface: None,
        }
    }
}

impl Default for InetAddress {
    fn default() -> Self {
        IpAddr::V4(Ipv4Addr::UNSPECIFIED).into()
    }
}

impl fmt::Display for InetAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}/{}",
            self.host_name().unwrap_or_default(),
            self.host_address()
        )
    }
}

#[derive(JavaSerializable)]
#[java(crate = "crate", one_of, class = "java.net.InetAddress")]
enum Form {
    V6(V6),
    /// An `Inet4Address` is written as its superclass.
    V4(Base),
}

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.net.InetAddress", write_object)]
#[serial_version_uid(3286316764910316507)]
struct Base {
    address: i32,
    family: i32,
    host_name: Option<String>,
}

/// For both versions of IP: once it was the C constant `AF_INET`, and now it means IPv6.
const FAMILY: i32 = 2;

#[derive(JavaSerializable)]
#[java(
    crate = "crate",
    class = "java.net.Inet6Address",
    write_object,
    rename_all = "verbatim"
)]
#[serial_version_uid(6880410070516793377)]
struct V6 {
    #[java(extends)]
    base: Base,
    scope_id: i32,
    scope_id_set: bool,
    scope_ifname_set: bool,
    ifname: Option<String>,
    ipaddress: [u8; 16],
}

default_write_object!(Base V6 SocketForm);

via! {
    InetAddress => Form,
    |this| {
        let base = |address| Base { address, family: FAMILY, host_name: this.host_name.clone() };
        Ok(match this.ip {
            IpAddr::V4(ip) => Form::V4(base(ip.to_bits().cast_signed())),
            IpAddr::V6(ip) => Form::V6(V6 {
                base: base(0),
                scope_id: this.scope_id.unwrap_or(0).cast_signed(),
                scope_id_set: this.scope_id.is_some(),
                scope_ifname_set: this.interface.is_some(),
                ifname: this.interface.clone(),
                ipaddress: ip.octets(),
            }),
        })
    },
    |form| Ok(match form {
        Form::V4(Base { address, host_name, .. }) => InetAddress { host_name, ..IpAddr::from(address.to_be_bytes()).into() },
        Form::V6(form) => InetAddress {
            ip: form.ipaddress.into(),
            host_name: form.base.host_name,
            scope_id: form.scope_id_set.then_some(form.scope_id.cast_unsigned()),
            interface: form.ifname.filter(|name| !name.is_empty()),
        },
    })
}

/// `java.net.InetSocketAddress`: a port, and an address or a name that was not resolved. The
/// default is `0.0.0.0:0`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct InetSocketAddress {
    host: Host,
    port: u16,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Host {
    Resolved(InetAddress),
    Unresolved(String),
}

impl InetSocketAddress {
    /// That port at that address.
    pub fn new(address: InetAddress, port: u16) -> Self {
        Self {
            host: Host::Resolved(address),
            port,
        }
    }

    /// That port at a host whose address is not known.
    pub fn unresolved(host_name: impl Into<String>, port: u16) -> Self {
        Self {
            host: Host::Unresolved(host_name.into()),
            port,
        }
    }

    /// The address, unless the name is unresolved.
    pub fn address(&self) -> Option<&InetAddress> {
        match &self.host {
            Host::Resolved(address) => Some(address),
            Host::Unresolved(_) => None,
        }
    }

    /// The host name, if the writer knew one.
    pub fn host_name(&self) -> Option<&str> {
        match &self.host {
            Host::Resolved(address) => address.host_name(),
            Host::Unresolved(name) => Some(name),
        }
    }

    /// The port.
    pub fn port(&self) -> u16 {
        self.port
    }
}

/// An IPv6 flow label is left out: it belongs to a connection, and Java has no place for it.
impl From<SocketAddr> for InetSocketAddress {
    fn from(socket: SocketAddr) -> Self {
        let scope_id = match socket {
            SocketAddr::V4(_) => None,
            SocketAddr::V6(socket) => Some(socket.scope_id()).filter(|&id| id != 0),
        };
        Self::new(
            InetAddress {
                scope_id,
                ..socket.ip().into()
            },
            socket.port(),
        )
    }
}

impl Default for InetSocketAddress {
    fn default() -> Self {
        Self::new(InetAddress::default(), 0)
    }
}

impl fmt::Display for InetSocketAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, port) = (self.host_name().unwrap_or_default(), self.port);
        match self.address() {
            None => write!(f, "{name}/<unresolved>:{port}"),
            Some(address) if address.ip.is_ipv4() => write!(f, "{address}:{port}"),
            Some(address) => write!(f, "{name}/[{}]:{port}", address.host_address()),
        }
    }
}

debug_as_display!(InetAddress InetSocketAddress);

/// The host name, which may be empty, and what follows its slash.
fn split_name(text: &str) -> (&str, &str) {
    text.rsplit_once('/').unwrap_or(("", text))
}

fn parse_address(name: &str, text: &str) -> Option<InetAddress> {
    let (ip, scope) = super::split_off(text, '%');
    let ip = ip
        .parse()
        .ok()
        .filter(|ip: &IpAddr| scope.is_none() || ip.is_ipv6() && scope != Some(""))?;
    let scope_id = scope.and_then(|scope| scope.parse().ok());
    Some(InetAddress {
        ip,
        host_name: (!name.is_empty()).then(|| name.into()),
        scope_id,
        interface: scope.filter(|_| scope_id.is_none()).map(String::from),
    })
}

fn parse_socket(text: &str) -> Option<InetSocketAddress> {
    let (name, rest) = split_name(text);
    let (host, port) = rest.rsplit_once(':')?;
    let port = port.parse().ok()?;
    let address = match host.strip_prefix('[') {
        None if host == "<unresolved>" => return Some(InetSocketAddress::unresolved(name, port)),
        None => parse_address(name, host).filter(|address| address.ip.is_ipv4()),
        Some(host) => {
            parse_address(name, host.strip_suffix(']')?).filter(|address| address.ip.is_ipv6())
        }
    };
    Some(InetSocketAddress::new(address?, port))
}

parsed! {
    /// The name and its slash may be left out. Nothing is looked up.
    InetAddress, "an address such as 192.0.2.1 or example.com/192.0.2.1", |text| {
        let (name, address) = split_name(text.rest());
        parse_address(name, address)
    };
    /// The name and its slash may be left out. Nothing is looked up.
    InetSocketAddress, "a socket address such as 192.0.2.1:80 or example.com/<unresolved>:80", |text| parse_socket(text.rest());
}

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.net.SocketAddress")]
#[serial_version_uid(5215720748342549866)]
struct SocketBase;

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.net.InetSocketAddress", write_object)]
#[serial_version_uid(5076001401234631237)]
struct SocketForm {
    #[java(extends)]
    base: SocketBase,
    port: i32,
    addr: Option<InetAddress>,
    hostname: Option<String>,
}

via! {
    InetSocketAddress => SocketForm,
    |socket| Ok(SocketForm {
        base: SocketBase,
        port: socket.port.into(),
        addr: socket.address().cloned(),
        hostname: socket.host_name().filter(|_| socket.address().is_none()).map(String::from),
    }),
    |form| {
        let host = form.addr.map(Host::Resolved).or(form.hostname.map(Host::Unresolved));
        Ok(InetSocketAddress {
            host: host.ok_or_else(|| Error::invalid_object("a socket address has neither an address nor a host name"))?,
            port: form.port.try_into().map_err(|_| Error::invalid_object(format_args!("{} is not a port", form.port)))?,
        })
    }
}
